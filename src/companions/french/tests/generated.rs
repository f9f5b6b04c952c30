//! Programs made at random, each with its meaning in a language that checks types as it runs.
//! Those that the checker accepts must never get stuck there, and must print the same on the machine.

use std::collections::HashMap;
use std::rc::Rc;

use super::{problems, run};
use crate::diagnostic::Severity;

#[derive(Clone)]
enum Value {
    Integer(i64),
    Boolean(bool),
    Text(&'static str),
    Closure(Rc<Variables>, Meaning<()>),
}

enum Exit {
    Return(Value),
    Stuck,
}

type Variables = HashMap<String, Value>;
type Meaning<T> = Rc<dyn Fn(&mut Variables, &mut String) -> Result<T, Exit>>;

impl Value {
    fn integer(self) -> Result<i64, Exit> {
        if let Self::Integer(number) = self { Ok(number) } else { Err(Exit::Stuck) }
    }

    fn boolean(self) -> Result<bool, Exit> {
        if let Self::Boolean(truth) = self { Ok(truth) } else { Err(Exit::Stuck) }
    }
}

/// The intended type of a generated expression, which now and then has another. Each sort has its
/// own variables.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Integer,
    Boolean,
    Function,
}

struct Generator {
    seed: u64,
    loops: usize,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.seed >> 33) as usize % bound
    }

    fn name(&mut self, sort: Sort) -> String {
        format!(
            "{}{}",
            ["n", "b", "f"][sort as usize],
            [0, 0, 0, 1, 1, 1, 1, 1, 1, 2][self.below(10)]
        )
    }

    fn expression(&mut self, sort: Sort, depth: usize) -> (String, Meaning<Value>) {
        let constant = |text: &str, value: Value| -> (String, Meaning<Value>) {
            (text.to_owned(), Rc::new(move |_, _| Ok(value.clone())))
        };
        let choice = self.below(if depth == 0 { 2 } else { 4 });
        let lower = depth.saturating_sub(1);
        match (sort, choice) {
            _ if self.below(40) == 0 => constant("\"a\"", Value::Text("a")),
            (_, 0) => {
                let name = self.name(sort);
                (
                    name.clone(),
                    Rc::new(move |known, _| known.get(&name).cloned().ok_or(Exit::Stuck)),
                )
            }
            (Sort::Function, _) => {
                let (a, body) = self.block(lower);
                let (b, last) = self.expression(Sort::Integer, 0);
                let body: Meaning<()> = Rc::new(move |known, out| {
                    body(known, out)?;
                    Err(Exit::Return(last(known, out)?))
                });
                // Given straight to a variable, it would be recursive.
                let text = format!("meme(fn(n0: Entier) -> Entier {{\n{a}retour {b} }})");
                (
                    text,
                    Rc::new(move |known, _| Ok(Value::Closure(known.clone().into(), body.clone()))),
                )
            }
            (Sort::Integer, 1) => {
                let number = self.below(9) as i64;
                constant(&number.to_string(), Value::Integer(number))
            }
            (Sort::Boolean, 1) if self.below(2) == 0 => constant("vrai", Value::Boolean(true)),
            (Sort::Boolean, 1) => constant("faux", Value::Boolean(false)),
            (Sort::Integer, 2) => self.call(lower),
            (Sort::Boolean, 2) => {
                let (a, left) = self.expression(sort, lower);
                let (b, right) = self.expression(sort, lower);
                let decisive = self.below(2) == 0;
                let meaning: Meaning<Value> = Rc::new(move |known, out| {
                    let decides = left(known, out)?.boolean()? == decisive;
                    Ok(Value::Boolean(if decides {
                        decisive
                    } else {
                        right(known, out)?.boolean()?
                    }))
                });
                (format!("({a} {} {b})", if decisive { "ou" } else { "et" }), meaning)
            }
            _ => {
                let [(a, left), (b, right)] =
                    [(); 2].map(|()| self.expression(Sort::Integer, lower));
                let meaning: Meaning<Value> = Rc::new(move |known, out| {
                    let left = left(known, out)?.integer()?;
                    let right = right(known, out)?.integer()?;
                    Ok(if sort == Sort::Integer {
                        Value::Integer(left - right)
                    } else {
                        Value::Boolean(left < right)
                    })
                });
                (format!("({a} {} +{b})", if sort == Sort::Integer { "-" } else { "<" }), meaning)
            }
        }
    }

    fn call(&mut self, depth: usize) -> (String, Meaning<Value>) {
        let (f, callee) = self.expression(Sort::Function, depth);
        let (a, argument) = self.expression(Sort::Integer, depth);
        let meaning: Meaning<Value> = Rc::new(move |known, out| {
            let argument = Value::Integer(argument(known, out)?.integer()?);
            let Value::Closure(copies, body) = callee(known, out)? else { return Err(Exit::Stuck) };
            let mut own = Variables::clone(&copies);
            own.insert("n0".into(), argument);
            match body(&mut own, out) {
                Err(Exit::Return(value)) => value.integer().map(Value::Integer),
                _ => Err(Exit::Stuck),
            }
        });
        (format!("{f}({a})"), meaning)
    }

    fn block(&mut self, depth: usize) -> (String, Meaning<()>) {
        let (texts, meanings): (String, Vec<_>) =
            (0..self.below(2 + depth)).map(|_| self.statement(depth)).unzip();
        (
            texts,
            Rc::new(move |known, out| meanings.iter().try_for_each(|meaning| meaning(known, out))),
        )
    }

    fn statement(&mut self, depth: usize) -> (String, Meaning<()>) {
        match self.below(if depth == 0 { 9 } else { 16 }) {
            0 => {
                let (text, value) = self.expression(Sort::Integer, 0);
                (
                    format!("retour {text}\n"),
                    Rc::new(move |known, out| Err(Exit::Return(value(known, out)?))),
                )
            }
            1..=3 => {
                let (text, value) = self.expression(Sort::Integer, depth.min(2));
                let meaning: Meaning<()> = Rc::new(move |known, out| {
                    let shown = match value(known, out)? {
                        Value::Text(text) => text.to_owned(),
                        value => value.integer()?.to_string(),
                    };
                    out.extend([&shown, "\n"]);
                    Ok(())
                });
                (format!("ecrire_ln({text})\n"), meaning)
            }
            4..=8 => {
                let sort =
                    [Sort::Integer, Sort::Boolean, Sort::Function][self.below(2 + depth.min(1))];
                self.assignment(sort, depth.min(2))
            }
            9..=12 => {
                let (c, test) = self.expression(Sort::Boolean, 2);
                let (a, then) = self.block(depth - 1);
                let (b, other) = self.block(depth - 1);
                let meaning: Meaning<()> = Rc::new(move |known, out| {
                    if test(known, out)?.boolean()? { then(known, out) } else { other(known, out) }
                });
                (format!("si {c} {{\n{a}}} sinon {{\n{b}}}\n"), meaning)
            }
            choice => self.bounded_loop(depth - 1, choice == 13),
        }
    }

    fn assignment(&mut self, sort: Sort, depth: usize) -> (String, Meaning<()>) {
        let name = self.name(sort);
        let (text, value) = self.expression(sort, depth);
        let text = format!("{name} = {text}\n");
        (
            text,
            Rc::new(move |known, out| {
                value(known, out).map(|value| _ = known.insert(name.clone(), value))
            }),
        )
    }

    fn bounded_loop(&mut self, depth: usize, tests_last: bool) -> (String, Meaning<()>) {
        self.loops += 1;
        let i = format!("i{}", self.loops);
        let (c, test) = self.expression(Sort::Boolean, 1);
        let (a, body) = self.block(depth);
        let meaning: Meaning<()> = Rc::new(move |known, out| {
            for pass in 0..3 {
                if !((tests_last && pass == 0) || test(known, out)?.boolean()?) {
                    break;
                }
                body(known, out)?;
            }
            Ok(())
        });
        let head = format!("tq {i} < 3 et {c}");
        let block = format!("{{ {i}++\n{a}}}");
        let text =
            if tests_last { format!("boucle {block} {head}") } else { format!("{head} {block}") };
        (format!("{i} = 0\n{text}\n"), meaning)
    }
}

#[test]
fn what_is_accepted_never_gets_stuck() {
    const START: &str = "meme = fn(f: Fn(Entier) -> Entier) -> Fn(Entier) -> Entier { retour f }
        n0 = 1\nn1 = 2\nb0 = 1 < 2\nb1 = faux\nf0 = fn(n0: Entier) -> Entier { retour n0 }\nf1 = f0\n";
    let same: Meaning<()> = Rc::new(|known, _| Err(Exit::Return(known["n0"].clone())));
    let same = Value::Closure(Rc::default(), same);
    let values = [
        Value::Integer(1),
        Value::Integer(2),
        Value::Boolean(true),
        Value::Boolean(false),
        same.clone(),
        same,
    ];
    let start: Variables =
        ["n0", "n1", "b0", "b1", "f0", "f1"].map(String::from).into_iter().zip(values).collect();
    let mut accepted = 0;
    let mut stuck = 0;
    for seed in 0..1_500 {
        let (text, meaning) = Generator { seed, loops: 0 }.block(4);
        let text = format!("{START}{text}");
        let mut expected = String::new();
        let is_stuck = matches!(meaning(&mut start.clone(), &mut expected), Err(Exit::Stuck));
        stuck += usize::from(is_stuck);
        if problems(&text).iter().all(|code| code.severity() != Severity::Error) {
            let run_result = run(&text, &[]);
            assert_eq!(
                (is_stuck, run_result.fault, run_result.output.text),
                (false, None, expected),
                "{text}"
            );
            accepted += 1;
        }
    }
    assert!(accepted > 400 && stuck > 200, "{accepted} accepted, {stuck} stuck");
}
