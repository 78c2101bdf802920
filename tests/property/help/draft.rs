//! The source of a grammar, edited by what the words of a help say and nothing else.

use regex::Regex;
use std::fmt;
use std::ops::Range;
use std::sync::LazyLock;

/// An attribute, a string, a word or a sign.
type Word = String;

pub struct Draft(Vec<Word>);

impl fmt::Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(" ").replace(" ; ", ";\n"))
    }
}

impl Draft {
    pub fn new(source: &str) -> Self {
        Self(words(source))
    }

    /// `None` if the help names no edit, or if what it quotes stands twice in its rule.
    pub fn follow(&mut self, headline: &str, help: &[&str]) -> Option<()> {
        let (rule, (text, block)) = (headline.split('`').nth(1)?, help.split_first()?);
        let text = text.strip_prefix("help: ")?;
        let after = |marker| text.split_once(marker).map(|(_, rest)| rest);
        let has_settings = text.starts_with("put #") && self.put_settings(text).is_some();
        if let Some((flag, _)) = after("declare `").and_then(|rest| rest.split_once('`')) {
            self.0.extend(words(flag));
        }
        if let Some((new, old)) = after("write ").and_then(|it| it.split_once(" in place of ")) {
            let old = words(old.trim_end_matches(", and add the rule"));
            self.0.splice(self.find(rule, &old, false)?, words(new));
            self.0.extend(words(&block.join(" ")));
        } else if text.contains("in this order") {
            self.order(rule, block)?;
        } else if let Some(call) =
            after("write ").and_then(|it| it.strip_suffix(" wherever that rule is used"))
        {
            self.mark_all_calls(&words(call));
        } else if text.ends_with(" write") || text.contains(" write in `") {
            for line in after(" write ").into_iter().chain(block.iter().copied()) {
                let (rule, alternative) = line.trim().strip_prefix("in `")?.split_once("`: ")?;
                self.mark(rule, alternative, true)?;
            }
        } else if let Some(item) = after("take it, write ") {
            self.mark(rule, item, false)?;
        } else if block.first().is_some_and(|line| line.contains("::=")) {
            let definition = words(&block.join(" "));
            self.0.splice(self.body(&definition[0])?, definition[2..definition.len() - 1].to_vec());
        } else if text.contains("level") && !text.starts_with("move")
            || text.contains("try the first")
        {
            for alternative in after(": ").into_iter().chain(block.iter().copied()) {
                self.mark(rule, alternative, true)?;
            }
        } else if !has_settings {
            return None;
        }
        Some(())
    }

    fn put_settings(&mut self, text: &str) -> Option<()> {
        static SETTING: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"(#!?\[[^\]]*\]) (?:on `(\w+)`|at the top of)").unwrap());
        for setting in SETTING.captures_iter(text) {
            let name = setting[1].split(['(', ']']).next()?;
            let at = match setting.get(2) {
                Some(rule) => self.body(rule.as_str())?.start - 2,
                None => 0,
            };
            // A greater `lookahead` takes the place of a smaller one.
            let attributes = self.attributes_before(at).start
                ..at + self.0[at..].iter().take_while(|it| is_attribute(it)).count();
            match attributes.into_iter().find(|&at| self.0[at].starts_with(name)) {
                Some(old) => self.0[old] = setting[1].into(),
                None => self.0.insert(at, setting[1].into()),
            }
        }
        Some(())
    }

    /// Gives the words that read as `text` the attributes that it has.
    fn mark(&mut self, rule: &str, text: &str, is_alternative: bool) -> Option<()> {
        let new = words(text);
        let found = self.find(rule, &new, is_alternative)?;
        let kept = self.0[found.clone()].iter().take_while(|word| is_attribute(word));
        let has_level = new.iter().take_while(|it| is_attribute(it)).any(|it| is_operator(it));
        let kept = kept.filter(|word| !(new.contains(word) || has_level && is_operator(word)));
        let marked: Vec<_> = kept.chain(&new).cloned().collect();
        self.0.splice(found, marked);
        Some(())
    }

    fn mark_all_calls(&mut self, marked: &[Word]) {
        for at in (1..self.0.len() - 1).rev() {
            if self.0[at] == marked[1] && self.0[at + 1] != "::=" {
                let label = if self.0[at - 1] == ":" { 2 } else { 0 };
                self.0.insert(at - label, marked[0].clone());
            }
        }
    }

    fn order(&mut self, rule: &str, lines: &[&str]) -> Option<()> {
        let lines: Vec<_> = lines.iter().map(|line| line.trim_start_matches([' ', '|'])).collect();
        lines.iter().try_for_each(|line| self.mark(rule, line, true))?;
        let with_outcome = |line: &&str| {
            let found = self.find(rule, &words(line), true)?;
            Some(found.start..found.end + if self.0[found.end] == "=>" { 2 } else { 0 })
        };
        let mut slots = lines.iter().map(with_outcome).collect::<Option<Vec<_>>>()?;
        let ordered: Vec<_> = slots.iter().map(|slot| self.0[slot.clone()].to_vec()).collect();
        slots.sort_by_key(|slot| slot.start);
        for (slot, alternative) in slots.into_iter().zip(ordered).rev() {
            self.0.splice(slot, alternative);
        }
        Some(())
    }

    /// The one place in `rule` that reads as `wanted` but for attributes, with those before it.
    fn find(&self, rule: &str, wanted: &[Word], is_alternative: bool) -> Option<Range<usize>> {
        let wanted: Vec<_> = wanted.iter().filter(|word| !is_attribute(word)).collect();
        let plain: Vec<_> = self.body(rule)?.filter(|&at| !is_attribute(&self.0[at])).collect();
        let matching = plain
            .windows(wanted.len())
            .filter(|places| places.iter().map(|&at| &self.0[at]).eq(wanted.iter().copied()));
        let ranges = matching
            .map(|places| self.attributes_before(places[0]).start..places[places.len() - 1] + 1);
        let mut found = ranges.filter(|range| {
            !is_alternative
                || (["::=", "|", "("].contains(&&*self.0[range.start - 1])
                    && ["=>", "|", ")", ";"].contains(&&*self.0[range.end]))
        });
        found.next().filter(|_| found.next().is_none())
    }

    fn attributes_before(&self, at: usize) -> Range<usize> {
        at - self.0[..at].iter().rev().take_while(|word| is_attribute(word)).count()..at
    }

    fn body(&self, rule: &str) -> Option<Range<usize>> {
        let start = self.0.windows(2).position(|head| head == [rule, "::="])? + 2;
        Some(start..start + self.0[start..].iter().position(|word| word == ";")?)
    }
}

fn words(text: &str) -> Vec<Word> {
    static WORD: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r##"#!?\[[^\]]*\]|r#".*?"#|"[^"]*"|\w+|::=|=>|%%|\S"##).unwrap()
    });
    WORD.find_iter(text).map(|word| word.as_str().to_owned()).collect()
}

fn is_attribute(word: &str) -> bool {
    word.starts_with('#')
}

fn is_operator(attribute: &str) -> bool {
    ["left", "right", "nonassoc", "prefix", "postfix"].iter().any(|it| attribute.contains(it))
}
