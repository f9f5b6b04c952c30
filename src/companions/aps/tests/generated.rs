//! Well-typed programs made at random, each with its meaning as the big-step rules give it.

use std::cell::Cell;
use std::rc::Rc;

use super::{problems, run};

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    Void,
    Arrow(Box<Type>, Box<Type>),
}

#[derive(Clone)]
enum Value {
    Number(i64),
    Address(Rc<Cell<i64>>),
    Closure(Function),
}

type Function = Rc<dyn Fn(Value, &mut String) -> Option<Value>>;
type Environment = Vec<Value>;
/// The reference semantics of a piece of program. It returns None for a fault, and a declaration
/// returns the value to bind.
type Meaning = Rc<dyn Fn(&Environment, &mut String) -> Option<Value>>;

impl Value {
    fn number(&self) -> i64 {
        match self {
            Self::Number(number) => *number,
            Self::Address(cell) => cell.get(),
            Self::Closure(_) => panic!("a closure is no number"),
        }
    }
}

impl Type {
    fn text(&self) -> String {
        match self {
            Self::Int => "int".into(),
            Self::Bool => "bool".into(),
            Self::Void => "void".into(),
            Self::Arrow(from, to) => format!("({} -> {})", from.text(), to.text()),
        }
    }
}

struct Generator {
    seed: u64,
    /// Each name, its type, and whether it is a variable. There are few names, so many are shadowed.
    context: Vec<(usize, Type, bool)>,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.seed >> 33) as usize % bound
    }

    fn ty(&mut self) -> Type {
        match self.below(5) {
            0 => Type::Arrow(self.ty().into(), self.ty().into()),
            1 => Type::Bool,
            _ => Type::Int,
        }
    }

    fn visible(&mut self, fits: impl Fn(&Type, bool) -> bool) -> Option<usize> {
        let context = &self.context;
        let is_newest = |at: usize| context[at + 1..].iter().all(|later| later.0 != context[at].0);
        let found: Vec<_> = (0..context.len())
            .filter(|at| is_newest(*at) && fits(&context[*at].1, context[*at].2))
            .collect();
        found.get(self.below(found.len().max(1))).copied()
    }

    fn expression(&mut self, ty: &Type, depth: usize) -> (String, Meaning) {
        let choice = if depth == 0 { 0 } else { self.below(6) };
        let depth = depth.saturating_sub(1);
        if choice < 2
            && let Some(at) = self.visible(|known, _| known == ty)
        {
            let meaning: Meaning = Rc::new(move |rho, _| match &rho[at] {
                Value::Address(cell) => Some(Value::Number(cell.get())),
                value => Some(value.clone()),
            });
            return (format!("x{}", self.context[at].0), meaning);
        }
        match (choice, ty) {
            (2, _) => {
                let [(c, test), (a, then), (b, other)] =
                    [&Type::Bool, ty, ty].map(|ty| self.expression(ty, depth));
                let meaning: Meaning = Rc::new(move |rho, out| {
                    if test(rho, out)?.number() == 1 { then(rho, out) } else { other(rho, out) }
                });
                (format!("(if {c} {a} {b})"), meaning)
            }
            (3, _) => {
                let from = self.ty();
                let (f, callee) =
                    self.expression(&Type::Arrow(from.clone().into(), ty.clone().into()), depth);
                let (a, argument) = self.expression(&from, depth);
                (format!("({f} {a})"), applying(callee, argument))
            }
            (_, Type::Arrow(from, to)) => self.routine(from, |this| this.expression(to, depth)),
            (4.., _) => self.primitive(ty, depth),
            _ => {
                let is_int = *ty == Type::Int;
                let number = if is_int { self.below(30) as i64 - 9 } else { self.below(2) as i64 };
                let text = if is_int { number.to_string() } else { (number == 1).to_string() };
                (text, Rc::new(move |_, _| Some(Value::Number(number))))
            }
        }
    }

    fn primitive(&mut self, ty: &Type, depth: usize) -> (String, Meaning) {
        let names =
            if *ty == Type::Int { ["add", "sub", "mul", "div"] } else { ["eq", "lt", "and", "or"] };
        let name = names[self.below(4)];
        let from = if matches!(name, "and" | "or") { Type::Bool } else { Type::Int };
        let [(a, left), (b, right)] = [(); 2].map(|()| self.expression(&from, depth));
        let meaning: Meaning = Rc::new(move |rho, out| {
            let left = left(rho, out)?.number();
            let mut right = || Some(right(rho, out)?.number());
            Some(Value::Number(match (name, left) {
                ("add", _) => left.checked_add(right()?)?,
                ("sub", _) => left.checked_sub(right()?)?,
                ("mul", _) => left.checked_mul(right()?)?,
                ("div", _) => left.checked_div(right()?)?,
                ("eq", _) => (left == right()?).into(),
                ("lt", _) => (left < right()?).into(),
                ("and", 0) | ("or", 1) => left,
                _ => right()?,
            }))
        });
        (format!("({name} {a} {b})"), meaning)
    }

    fn routine(
        &mut self,
        from: &Type,
        body: impl FnOnce(&mut Self) -> (String, Meaning),
    ) -> (String, Meaning) {
        let name = self.below(6);
        self.context.push((name, from.clone(), false));
        let (text, body) = body(self);
        self.context.pop();
        let meaning: Meaning = Rc::new(move |rho, _| {
            let rho = rho.clone();
            let body = body.clone();
            Some(Value::Closure(Rc::new(move |value, out| {
                body(&[&rho[..], &[value]].concat(), out)
            })))
        });
        (format!("[x{name}:{}] {text}", from.text()), meaning)
    }

    fn block(&mut self, depth: usize) -> (String, Meaning) {
        let known = self.context.len();
        let count = 1 + self.below(7);
        let commands = (1..=count).map(|rank| match rank < count && self.below(3) > 0 {
            true => (self.declaration(depth), true),
            false => (self.statement(depth), false),
        });
        let commands: Vec<_> = commands.collect();
        self.context.truncate(known);
        let text: Vec<_> = commands.iter().map(|((text, _), _)| text.as_str()).collect();
        let text = format!("[{}]", text.join(";\n"));
        let meaning: Meaning = Rc::new(move |rho, out| {
            let mut rho = rho.clone();
            for ((_, meaning), declares) in &commands {
                let value = meaning(&rho, out)?;
                rho.extend(declares.then_some(value));
            }
            Some(Value::Number(0))
        });
        (text, meaning)
    }

    fn declaration(&mut self, depth: usize) -> (String, Meaning) {
        let name = self.below(6);
        let ty = self.ty();
        let choice = self.below(4);
        let (text, meaning, ty): (_, Meaning, _) = match choice {
            0 => (
                format!("VAR x{name} int"),
                Rc::new(|_, _| Some(Value::Address(Rc::default()))),
                Type::Int,
            ),
            1 if depth > 0 => {
                let (text, meaning) = self.routine(&ty, |this| this.block(depth - 1));
                (format!("PROC x{name} {text}"), meaning, Type::Arrow(ty.into(), Type::Void.into()))
            }
            2 => {
                let from = self.ty();
                let (text, meaning) = self.routine(&from, |this| this.expression(&ty, 3));
                (
                    format!("FUN x{name} {} {text}", ty.text()),
                    meaning,
                    Type::Arrow(from.into(), ty.into()),
                )
            }
            _ => {
                let (text, meaning) = self.expression(&ty, 3);
                (format!("CONST x{name} {} {text}", ty.text()), meaning, ty)
            }
        };
        self.context.push((name, ty, choice == 0));
        (text, meaning)
    }

    fn statement(&mut self, depth: usize) -> (String, Meaning) {
        let choice = self.below(4);
        let (text, value) = self.expression(&Type::Int, 3);
        if choice == 0
            && let Some(at) = self.visible(|_, is_variable| is_variable)
        {
            let meaning: Meaning = Rc::new(move |rho, out| {
                let Value::Address(cell) = &rho[at] else { panic!("no variable") };
                value(rho, out).inspect(|value| cell.set(value.number()))
            });
            return (format!("SET x{} {text}", self.context[at].0), meaning);
        }
        if choice < 2
            && let Some(at) =
                self.visible(|ty, _| matches!(ty, Type::Arrow(_, to) if **to == Type::Void))
            && let (name, Type::Arrow(from, _), _) = self.context[at].clone()
        {
            let (text, argument) = self.expression(&from, 2);
            let callee = Rc::new(move |rho: &Environment, _: &mut String| Some(rho[at].clone()));
            return (format!("CALL x{name} {text}"), applying(callee, argument));
        }
        if choice == 2 && depth > 0 {
            let (a, then) = self.block(depth - 1);
            let (b, other) = self.block(depth - 1);
            let meaning: Meaning = Rc::new(move |rho, out| {
                if value(rho, out)?.number() < 3 { then(rho, out) } else { other(rho, out) }
            });
            return (format!("IF (lt {text} 3) {a} {b}"), meaning);
        }
        let meaning: Meaning = Rc::new(move |rho, out| {
            value(rho, out).inspect(|value| *out += &format!("{}\n", value.number()))
        });
        (format!("ECHO {text}"), meaning)
    }
}

fn applying(callee: Meaning, argument: Meaning) -> Meaning {
    Rc::new(move |rho, out| {
        let Value::Closure(closure) = callee(rho, out)? else { panic!("no closure") };
        closure(argument(rho, out)?, out)
    })
}

#[test]
fn the_machine_agrees_with_the_big_step_rules() {
    for seed in 0..200 {
        let (text, meaning) = Generator { seed, context: Vec::new() }.block(3);
        assert!(problems(&text).iter().all(|code| code.name() == "aps-unset"), "{text}");
        let mut expected = String::new();
        let run_result = run(&text);
        let ends_well = meaning(&Vec::new(), &mut expected).is_some();
        assert_eq!(
            (run_result.output.text, run_result.fault.is_none()),
            (expected, ends_well),
            "{text}"
        );
    }
}
