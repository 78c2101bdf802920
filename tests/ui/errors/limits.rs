//! Limits give quick errors that name them.

mod nesting {
    descant::grammar! {
        s ::= (((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
              "a"
              )))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))));
    }
}

mod templates {
    descant::grammar! {
        s ::= a!(a!(a!(a!(a!(a!("x"))))));
        a!(x) ::= x x x x x x x x;
    }
}

mod regexes {
    descant::grammar! {
        token EXPLODES = r"(a|b)*a(a|b){30}";
        token LONG = r"c{1000}{1000}";
        s ::= EXPLODES LONG;
    }
}

mod regex_steps {
    descant::grammar! {
        token SLOW = r"(a?){1900}b";
        s ::= SLOW;
    }
}

mod regexes_together {
    descant::grammar! {
        token A = r"a{1200}";
        token B = r"b{1100}";
        s ::= A B;
    }
}

mod regex_nesting {
    descant::grammar! {
        token DEEP = r"(?x)
            (((((((((((((((((((((((((((((((((((((((((((((((((((
            (((((((((((((((((((((((((((((((((((((((((((((((((( a
            )))))))))))))))))))))))))))))))))))))))))))))))))))
            ))))))))))))))))))))))))))))))))))))))))))))))))))";
        s ::= DEEP;
    }
}

/// Doubles `$repeated` once for each `x`, and puts it after the rules.
macro_rules! doubled {
    ([] { $($rules:tt)* } $($repeated:tt)*) => { descant::grammar! { $($rules)* $($repeated)* } };
    ([x $($more:tt)*] $rules:tt $($repeated:tt)*) => {
        doubled! { [$($more)*] $rules $($repeated)* $($repeated)* }
    };
}

mod tokens {
    doubled! { [x x x x x x x x x x x x x x x] { s ::= "a"; } skip r" "; }
}

mod items_in_a_row {
    doubled! { [x x x x x x x x x x x x x] { s ::= } "a" }
}

mod flags {
    descant::grammar! {
        flag a0, a1, a2, a3, a4, a5, a6, a7, b0, b1, b2, b3, b4, b5, b6, b7,
             c0, c1, c2, c3, c4, c5, c6, c7, d0, d1, d2, d3, d4, d5, d6, d7,
             e0, e1, e2, e3, e4, e5, e6, e7, f0, f1, f2, f3, f4, f5, f6, f7,
             g0, g1, g2, g3, g4, g5, g6, g7, h0, h1, h2, h3, h4, h5, h6, h7, i0;
        s ::= "a";
    }
}

mod copies_for_flags {
    doubled! { [x x x x x x x x x] {
        flag a, b, c, d, e, f, g, h;
        s -> () ::= "a" #[with(a)] s | "b" #[with(b)] s | "c" #[with(c)] s | "d" #[with(d)] s
            | "e" #[with(e)] s | "f" #[with(f)] s | "g" #[with(g)] s | "h" #[with(h)] s
            | #[only(a, b, c, d, e, f, g, h)] "!" |
    } "." }
}

/// A decision that has to remember three of these tokens, as they come again in reverse.
macro_rules! mirrored {
    ($($token:literal)*) => {
        descant::grammar! {
            #![lookahead(7)]
            s -> () ::= a "x" | a "y";
            a -> () ::= $($token b $token |)* "." b;
            b -> () ::= $($token c $token |)* "." c;
            c -> () ::= $($token $token |)* ".";
        }
    };
}

mod lookahead_branches {
    mirrored!("a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q" "r" "s" "t" "u" "v");
}

mod left_recursion {
    descant::grammar! {
        #![rewrite]
        r0 -> () ::= r1 "a" | "0"; r1 -> () ::= r2 "a" | "1";
        r2 -> () ::= r3 "a" | "2"; r3 -> () ::= r4 "a" | "3";
        r4 -> () ::= r5 "a" | "4"; r5 -> () ::= r6 "a" | "5";
        r6 -> () ::= r7 "a" | "6"; r7 -> () ::= r8 "a" | "7";
        r8 -> () ::= r9 "a" | "8"; r9 -> () ::= r10 "a" | "9";
        r10 -> () ::= r11 "a" | "10"; r11 -> () ::= r12 "a" | "11";
        r12 -> () ::= r13 "a" | "12"; r13 -> () ::= r14 "a" | "13";
        r14 -> () ::= r15 "a" | "14"; r15 -> () ::= r16 "a" | "15";
        r16 -> () ::= r17 "a" | "16"; r17 -> () ::= r18 "a" | "17";
        r18 -> () ::= r19 "a" | "18"; r19 -> () ::= r20 "a" | "19";
        r20 -> () ::= r21 "a" | "20"; r21 -> () ::= r22 "a" | "21";
        r22 -> () ::= r23 "a" | "22"; r23 -> () ::= r24 "a" | "23";
        r24 -> () ::= r25 "a" | "24"; r25 -> () ::= r26 "a" | "25";
        r26 -> () ::= r27 "a" | "26"; r27 -> () ::= r28 "a" | "27";
        r28 -> () ::= r29 "a" | "28"; r29 -> () ::= r30 "a" | "29";
        r30 -> () ::= r31 "a" | "30"; r31 -> () ::= r32 "a" | "31";
        r32 -> () ::= r33 "a" | "32"; r33 -> () ::= r34 "a" | "33";
        r34 -> () ::= r35 "a" | "34"; r35 -> () ::= r36 "a" | "35";
        r36 -> () ::= r37 "a" | "36"; r37 -> () ::= r38 "a" | "37";
        r38 -> () ::= r39 "a" | "38"; r39 -> () ::= r40 "a" | "39";
        r40 -> () ::= r41 "a" | "40"; r41 -> () ::= r42 "a" | "41";
        r42 -> () ::= r43 "a" | "42"; r43 -> () ::= r44 "a" | "43";
        r44 -> () ::= r45 "a" | "44"; r45 -> () ::= r46 "a" | "45";
        r46 -> () ::= r47 "a" | "46"; r47 -> () ::= r48 "a" | "47";
        r48 -> () ::= r49 "a" | "48"; r49 -> () ::= r50 "a" | "49";
        r50 -> () ::= r51 "a" | "50"; r51 -> () ::= r52 "a" | "51";
        r52 -> () ::= r53 "a" | "52"; r53 -> () ::= r54 "a" | "53";
        r54 -> () ::= r55 "a" | "54"; r55 -> () ::= r56 "a" | "55";
        r56 -> () ::= r57 "a" | "56"; r57 -> () ::= r58 "a" | "57";
        r58 -> () ::= r59 "a" | "58"; r59 -> () ::= r60 "a" | "59";
        r60 -> () ::= r61 "a" | "60"; r61 -> () ::= r62 "a" | "61";
        r62 -> () ::= r63 "a" | "62"; r63 -> () ::= r64 "a" | "63";
        r64 -> () ::= r65 "a" | "64"; r65 -> () ::= r66 "a" | "65";
        r66 -> () ::= r67 "a" | "66"; r67 -> () ::= r68 "a" | "67";
        r68 -> () ::= r69 "a" | "68"; r69 -> () ::= r70 "a" | "69";
        r70 -> () ::= r71 "a" | "70"; r71 -> () ::= r0 "a" | "71";
    }
}

fn main() {}
