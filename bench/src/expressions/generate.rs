//! A random program that is the same on every run.

use fastrand::Rng;

/// Some begin with a keyword, which a lexer must not mistake them for.
const NAMES: &str = "i n x y count total index offset buffer_len max_width Point origin letter \
                     iffy notes android elsewhere returned while_busy true_value _tmp row2";
const OPERATORS: &str = "+ + + - - * * / % == != < <= > >= and or";
const COMMENT_WORDS: &str = "keep the total in range if it is not known yet (see above) — 100%";

const MAX_BLOCK_DEPTH: usize = 3;
const MAX_EXPRESSION_DEPTH: usize = 3;

/// A program of at least `bytes` bytes.
pub fn generate(bytes: usize) -> String {
    let mut writer = Writer { random: Rng::with_seed(1), text: String::new() };
    while writer.text.len() < bytes {
        writer.statement(0);
    }
    writer.text
}

struct Writer {
    random: Rng,
    text: String,
}

impl Writer {
    fn statement(&mut self, depth: usize) {
        if self.random.u32(0..5) == 0 {
            self.indent(depth);
            self.comment();
        }
        self.indent(depth);
        match self.random.u32(0..10) {
            0 if depth < MAX_BLOCK_DEPTH => self.conditional("while ", depth),
            1 | 2 if depth < MAX_BLOCK_DEPTH => {
                self.conditional("if ", depth);
                if self.random.bool() {
                    self.write(" else");
                    self.block(depth);
                }
            }
            3 => self.terminated("return "),
            4 | 5 => self.terminated(""),
            _ => {
                self.write("let ");
                self.one_of(NAMES);
                self.terminated(" = ");
            }
        }
        self.write("\n");
    }

    fn terminated(&mut self, opening: &str) {
        self.write(opening);
        self.expression(0);
        self.write(";");
    }

    fn conditional(&mut self, keyword: &str, depth: usize) {
        self.write(keyword);
        self.expression(1);
        self.block(depth);
    }

    fn block(&mut self, depth: usize) {
        self.write(" {\n");
        for _ in 0..self.random.u32(0..5) {
            self.statement(depth + 1);
        }
        self.indent(depth);
        self.write("}");
    }

    fn expression(&mut self, depth: usize) {
        self.operand(depth);
        for _ in 0..self.random.u32(0..if depth == 0 { 5 } else { 3 }) {
            self.write(" ");
            self.one_of(OPERATORS);
            self.write(" ");
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: usize) {
        match self.random.u32(0..40) {
            0..4 if depth < MAX_EXPRESSION_DEPTH => {
                self.write("(");
                self.expression(depth + 1);
                self.write(")");
            }
            4..8 if depth < MAX_EXPRESSION_DEPTH => self.call(depth),
            8 => self.prefixed("-", depth),
            9 => self.prefixed("not ", depth),
            10 | 11 => self.one_of("true false"),
            12..22 => self.number(),
            _ => self.one_of(NAMES),
        }
    }

    fn prefixed(&mut self, operator: &str, depth: usize) {
        self.write(operator);
        self.operand(depth);
    }

    fn call(&mut self, depth: usize) {
        self.one_of(NAMES);
        self.write("(");
        for index in 0..self.random.u32(0..4) {
            self.write(if index == 0 { "" } else { ", " });
            self.expression(depth + 1);
        }
        self.write(")");
    }

    fn number(&mut self) {
        let limit = 10_u32.pow(self.random.u32(1..5));
        self.text += &self.random.u32(0..limit).to_string();
        if self.random.u32(0..4) == 0 {
            self.text += &format!(".{}", self.random.u32(0..1000));
        }
    }

    fn comment(&mut self) {
        self.write("//");
        for _ in 0..self.random.u32(2..14) {
            self.write(" ");
            self.one_of(COMMENT_WORDS);
        }
        self.write("\n");
    }

    fn one_of(&mut self, words: &str) {
        let index = self.random.usize(..words.split(' ').count());
        self.text.extend(words.split(' ').nth(index));
    }

    fn indent(&mut self, depth: usize) {
        self.write(&"    ".repeat(depth));
    }

    fn write(&mut self, text: &str) {
        self.text += text;
    }
}
