//! Seeded generators of programs, inputs and worlds, rich in what a compiler gets wrong.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::check::Program;
use crate::language::{Action, Input, Scalar, Square};
use crate::vm::stream;

const SCALARS: [Scalar; 4] = [Scalar::Integer, Scalar::Integer, Scalar::Boolean, Scalar::Square];
const EXTREMES: [i32; 14] = [
    i32::MIN,
    i32::MAX,
    -1,
    127,
    128,
    255,
    256,
    -129,
    32_767,
    32_768,
    65_535,
    65_536,
    16_777_217,
    -2_147_483_647,
];

/// A seeded random number generator for tests.
pub struct SeededRng(TestRng);

impl SeededRng {
    pub fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn value(&mut self, scalar: Scalar) -> i32 {
        match scalar {
            Scalar::Integer if self.one_in(6) => self.pick(&EXTREMES),
            Scalar::Integer if self.one_in(6) => 0,
            Scalar::Integer => self.below(11) as i32 - 4,
            Scalar::Boolean => self.below(2) as i32,
            Scalar::Square => self.below(Square::ALL.len()) as i32,
        }
    }

    /// A random input stream for a program. Now and then it is short, long, or has a value outside
    /// its type.
    pub fn input(&mut self, program: &Program) -> Vec<i32> {
        let scalars =
            stream::fields(program).flat_map(|field| vec![field.ty.scalar; field.ty.shape.cells()]);
        let mut values: Vec<i32> = scalars.map(|scalar| self.value(scalar)).collect();
        let position = self.below(values.len());
        match self.below(16) {
            0 => values.truncate(position),
            1 => values.extend(EXTREMES),
            2 => values[position] = self.pick(&[-1, 2, 17, 256, 257]),
            _ => (),
        }
        values
    }
}

#[derive(Clone)]
struct Variable {
    name: String,
    scalar: Scalar,
    sizes: Vec<usize>,
}

#[derive(Clone)]
struct Function {
    name: String,
    /// The parameters after `fuel`, which every function takes first so that recursion mostly ends.
    parameters: Vec<Variable>,
    result: Option<Scalar>,
}

/// The state of generating one program's text.
struct ProgramGenerator {
    rng: SeededRng,
    functions: Vec<Function>,
    /// The variables in scope, the globals first.
    variables: Vec<Variable>,
    /// What a call passes as `fuel`; none where nothing may be called.
    fuel: Option<&'static str>,
    name_count: usize,
    has_leaves: bool,
}

/// The text of a random valid program.
pub fn program(seed: u64) -> String {
    write_program(seed, false)
}

/// The text of a random program in which most functions are short, and call no other.
pub fn program_with_leaves(seed: u64) -> String {
    write_program(seed, true)
}

fn write_program(seed: u64, has_leaves: bool) -> String {
    let mut generator = ProgramGenerator {
        has_leaves,
        rng: SeededRng::new(seed),
        functions: Vec::new(),
        variables: Vec::new(),
        fuel: None,
        name_count: 0,
    };
    generator.variables = SCALARS.map(|scalar| generator.variable(scalar, false)).into();
    let more = generator.some_variables(5, true);
    generator.variables.extend(more);
    let mut text = format!("declare and retain\n{}\n", declarations(&generator.variables));
    for number in 0..generator.rng.below(5) {
        let result = (!generator.rng.one_in(5)).then(|| generator.rng.pick(&SCALARS));
        let parameters = generator.some_variables(3, false);
        generator.functions.push(Function { name: format!("f{number}"), parameters, result });
    }
    for function in generator.functions.clone() {
        text += &generator.function(&function);
    }
    generator.fuel = Some("3");
    if generator.rng.one_in(8) {
        text += &generator.block(2);
    } else {
        text += "when your turn\n";
        for _ in 0..generator.rng.below(3) {
            text += &format!(
                "when {}\n{}",
                generator.expression(Scalar::Boolean, 3),
                generator.clause()
            );
        }
    }
    text + "by default " + &generator.clause()
}

fn declaration(variable: &Variable) -> String {
    let sizes =
        if variable.sizes.is_empty() { String::new() } else { format!("{:?}", variable.sizes) };
    format!("{} as {}{sizes}", variable.name, variable.scalar.name())
}

fn declarations(variables: &[Variable]) -> String {
    variables.iter().map(|variable| declaration(variable) + "; ").collect()
}

impl ProgramGenerator {
    fn variable(&mut self, scalar: Scalar, may_be_array: bool) -> Variable {
        self.name_count += 1;
        let dimensions = if may_be_array { self.rng.below(3) } else { 0 };
        let sizes = (0..dimensions).map(|_| 1 + self.rng.below(3)).collect();
        Variable { name: format!("v{}", self.name_count), scalar, sizes }
    }

    fn some_variables(&mut self, most: usize, may_be_arrays: bool) -> Vec<Variable> {
        let count = self.rng.below(most + 1);
        let scalars: Vec<_> = (0..count).map(|_| self.rng.pick(&SCALARS)).collect();
        scalars.into_iter().map(|scalar| self.variable(scalar, may_be_arrays)).collect()
    }

    /// Declares some locals, and brings them into scope.
    fn locals(&mut self) -> String {
        let locals = self.some_variables(3, true);
        self.variables.extend(locals.clone());
        if locals.is_empty() {
            String::new()
        } else {
            format!("declare local {}", declarations(&locals))
        }
    }

    fn clause(&mut self) -> String {
        let globals = self.variables.len();
        let text = format!("{}do\n{}{}done\n", self.locals(), self.block(2), self.block(1));
        self.variables.truncate(globals);
        text
    }

    fn function(&mut self, function: &Function) -> String {
        let globals = self.variables.len();
        let name = &function.name;
        let parameters: String =
            function.parameters.iter().map(|one| format!(", {}", declaration(one))).collect();
        let result = function.result.map_or("void", Scalar::name);
        self.variables.extend(function.parameters.clone());
        let mut text = format!(
            "{name} as function(fuel as integer{parameters}): {result} {}do\n",
            self.locals()
        );
        self.fuel = None;
        if let Some(scalar) = function.result {
            if !self.rng.one_in(6) {
                text += &format!("set {name} to {}\n", self.expression(scalar, 1));
            }
            self.variables.push(Variable { name: name.clone(), scalar, sizes: Vec::new() });
        }
        if self.has_leaves && !self.rng.one_in(4) {
            text += &self.block(1);
        } else {
            text += &self.block(0);
            self.fuel = Some("fuel - 1");
            text += &format!("if fuel > 0 then\n{}done\n", self.block(1));
            self.fuel = None;
            text += &self.block(0);
        }
        if let Some(scalar) = function.result.filter(|_| self.rng.one_in(3)) {
            text += &format!("return {};\n", self.expression(scalar, 2));
        }
        self.variables.truncate(globals);
        text + "done\n"
    }

    fn block(&mut self, depth: usize) -> String {
        (0..1 + self.rng.below(3)).map(|_| self.instruction(depth) + "\n").collect()
    }

    fn instruction(&mut self, depth: usize) -> String {
        let condition = self.expression(Scalar::Boolean, 2);
        match self.rng.below(if depth == 0 { 12 } else { 18 }) {
            0 if self.rng.one_in(2) => {
                format!(
                    "if {condition} then next {} done",
                    self.rng.pick(&Action::all().collect::<Vec<_>>())
                )
            }
            1 | 2 => self.call(None, 2).map_or("skip".to_owned(), |call| format!("compute {call}")),
            3 if self.rng.one_in(3) => format!("compute {condition}"),
            12 => format!("if {condition} then\n{}done", self.block(depth - 1)),
            13 | 14 => format!(
                "if {condition} then\n{}else\n{}done",
                self.block(depth - 1),
                self.block(depth - 1)
            ),
            15..=17 => self.counting_loop(&condition, depth),
            _ => {
                let variable = self.rng.pick(&self.variables);
                format!(
                    "set {} to {}",
                    self.place(&variable, 2),
                    self.expression(variable.scalar, 3)
                )
            }
        }
    }

    /// A loop with a counter. Its body may change the counter, and so never end.
    fn counting_loop(&mut self, condition: &str, depth: usize) -> String {
        let counter = self
            .pick_variable(|variable| {
                variable.scalar == Scalar::Integer && variable.sizes.is_empty()
            })
            .name;
        let end = 1 + self.rng.below(4);
        let (start, test, step) = match self.rng.below(3) {
            0 => (end, format!("{counter} > 0"), "-"),
            1 => (0, format!("{counter} < {end} and {condition}"), "+"),
            _ => (0, format!("{counter} < {end}"), "+"),
        };
        let square =
            self.pick_variable(|one| one.scalar == Scalar::Square && one.sizes.is_empty()).name;
        let body = self.block(depth - 1);
        let sensed = format!(
            "set {square} to nearby[{counter} * 2 + {}, 8 - {counter}]\n",
            self.rng.below(4)
        );
        let sensed = if self.rng.one_in(3) { &sensed } else { "" };
        format!(
            "set {counter} to {start}\nwhile {test} do\n{sensed}{body}set {counter} to {counter} {step} 1\ndone"
        )
    }

    fn pick_variable(&mut self, wanted: impl Fn(&Variable) -> bool) -> Variable {
        self.rng.pick(
            &self.variables.iter().filter(|variable| wanted(variable)).cloned().collect::<Vec<_>>(),
        )
    }

    fn place(&mut self, variable: &Variable, depth: usize) -> String {
        let indexes: Vec<String> =
            variable.sizes.iter().map(|&size| self.index(size, depth)).collect();
        if indexes.is_empty() {
            variable.name.clone()
        } else {
            format!("{}[{}]", variable.name, indexes.join(", "))
        }
    }

    fn index(&mut self, size: usize, depth: usize) -> String {
        let any = self.expression(Scalar::Integer, depth.saturating_sub(1));
        match self.rng.below(60) {
            0 => any,
            1 => format!("{any} % {size}"),
            2..30 => format!("({any} % {size} + {size}) % {size}"),
            _ => self.rng.below(size).to_string(),
        }
    }

    /// A call of a function with this result type, or of any function for None.
    fn call(&mut self, result: Option<Scalar>, depth: usize) -> Option<String> {
        let fitting =
            self.functions.iter().filter(|function| result.is_none() || function.result == result);
        let fuel = self.fuel?;
        let fitting = fitting.cloned().collect::<Vec<_>>();
        let function = (!fitting.is_empty()).then(|| self.rng.pick(&fitting))?;
        let arguments = function
            .parameters
            .iter()
            .map(|one| format!(", {}", self.expression(one.scalar, depth - 1)));
        Some(format!("{}({fuel}{})", function.name, arguments.collect::<String>()))
    }

    fn expression(&mut self, scalar: Scalar, depth: usize) -> String {
        let choice = self.rng.below(if depth == 0 { 5 } else { 14 });
        let inputs: Vec<_> =
            Input::ALL.into_iter().filter(|input| input.scalar() == scalar).collect();
        match (choice, scalar) {
            (0, _) => scalar.value(self.rng.value(scalar)).to_string(),
            (1, Scalar::Square) if depth > 0 => {
                format!("nearby[{}, {}]", self.index(9, depth), self.index(9, depth))
            }
            (1, Scalar::Integer | Scalar::Boolean) => self.rng.pick(&inputs).name(),
            (5..=7, _) => {
                self.call(Some(scalar), depth).unwrap_or_else(|| self.expression(scalar, depth - 1))
            }
            (8.., Scalar::Integer) => self.arithmetic(depth - 1),
            (8.., Scalar::Boolean) => self.logic(depth - 1),
            _ => {
                let variable = self.pick_variable(|one| {
                    one.scalar == scalar && (depth > 0 || one.sizes.is_empty())
                });
                self.place(&variable, depth)
            }
        }
    }

    fn arithmetic(&mut self, depth: usize) -> String {
        let [left, right] = [(); 2].map(|()| self.expression(Scalar::Integer, depth));
        match self.rng.pick(&["+", "+", "-", "-", "*", "/", "%"]) {
            operator @ ("/" | "%") if !self.rng.one_in(8) => {
                format!("({left} {operator} ({right} * 2 - 1))")
            }
            operator => format!("({left} {operator} {right})"),
        }
    }

    fn logic(&mut self, depth: usize) -> String {
        let (operator, scalar) =
            match self.rng.pick(&["not", "and", "and", "or", "or", "<", ">", "="]) {
                "not" => return format!("(not {})", self.expression(Scalar::Boolean, depth)),
                operator @ ("and" | "or") => (operator, Scalar::Boolean),
                "=" => ("=", self.rng.pick(&SCALARS)),
                operator => (operator, Scalar::Integer),
            };
        format!(
            "({} {operator} {})",
            self.expression(scalar, depth),
            self.expression(scalar, depth)
        )
    }
}

/// The text of a small, crowded random world, with every setting.
pub fn world(rng: &mut SeededRng) -> String {
    let side = 3 + rng.below(5);
    let common = rng.pick(&["........Z", "....rram+", "..vv^^~~", ".....Z+a"]);
    let palette: Vec<char> = format!("{common}{common}{common}#vZmrafs^~bd+").chars().collect();
    let mut squares: Vec<char> = (0..side * side).map(|_| rng.pick(&palette)).collect();
    for special in "GGEP".chars().skip(rng.below(4)) {
        squares[rng.below(side * side)] = special;
    }
    let rows: Vec<String> = squares.chunks(side).map(String::from_iter).collect();
    let declarations = format!(
        "startLife as integer; turnLimit as integer; radioTurns as integer;
        density as integer[{side}, {side}]; calm as boolean[{side}, {side}];"
    );
    let life = rng.pick(&[0, 0, 0, 55, 3]);
    let radio = rng.pick(&[0, 1, 2, i32::MAX]);
    let mut settings =
        format!("set startLife to {life} set turnLimit to 60 set radioTurns to {radio}\n");
    for _ in 0..side * side / 2 {
        let at = format!("[{}, {}]", rng.below(side), rng.below(side));
        settings +=
            &format!("set density{at} to {} set calm{at} to true\n", rng.pick(&[1, 1, 2, 70_000]));
    }
    crate::testing::world_text(
        &rows.iter().map(String::as_str).collect::<Vec<_>>(),
        &declarations,
        &settings,
    )
}

/// The text of a strategy whose actions depend on a hash of every input so far, so that any
/// difference in them shows.
pub fn input_hashing_strategy(seed: u64) -> String {
    let mix = |input: Input| match input.scalar() {
        Scalar::Integer => format!("set mix to mix * 31 + {}\n", input.name()),
        _ => format!("set mix to mix * 31 if {} then set mix to mix + 1 done\n", input.name()),
    };
    let square = |square: Square| {
        format!("if seen = {} then set mix to mix + {} done\n", square.name(), square.code())
    };
    let actions = Action::all().chain(Action::all().skip(1).take(4).collect::<Vec<_>>().repeat(3));
    let clause = |(number, action)| format!("when choice = {number} do next {action} done\n");
    format!(
        "declare and retain mix as integer; choice as integer;
        stir as function(): boolean declare local i as integer; seen as square; do
            {}
            while i < 81 do
                set seen to nearby[i / 9, i % 9]
                set mix to mix * 31 + {seed}
                if not seen = rock then {} done
                set i to i + 1
            done
            set choice to (mix / 256 % 25 + 25) % 25
            return false
        done
        when your turn when stir() do skip done\n{}by default do skip done",
        Input::ALL.map(mix).concat(),
        Square::ALL.map(square).concat(),
        actions.enumerate().skip(1).map(clause).collect::<String>(),
    )
}
