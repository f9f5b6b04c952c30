//! The `robot` target: the strategy, the boards and the rules, with motors, tones and a screen.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::{Environment, Runtime, field, reset, status, system_call, tables, wait_and_stop};
use crate::check::{self, FunctionId, Program};
use crate::game::{Level, Outcome};
use crate::i18n::msg;
use crate::language::Direction::{East, North, South, West};
use crate::language::{Action, Input};
use crate::nxt::Options;
use crate::nxt::assembly::{Assembly, ClumpId, Var};
use crate::nxt::code_builder::{CodeBuilder, to_i32};
use crate::nxt::firmware::{Relation, Scalar, Service};
use crate::nxt::lower::{CodeOrigin, LowerInput, Lowered, TooLong, lower};
use crate::nxt::op::Operand;
use crate::nxt::protocol::{OUTCOMES, Report};
use crate::source::Source;

const TONE_MILLISECONDS: i32 = 150;
const TONE_VOLUME: i32 = 3;
/// The pause after each turn, so that a turn without a move can be read on the screen.
const PAUSE_MILLISECONDS: i32 = 250;
const WON_HERTZ: i32 = 1760;
const LOST_HERTZ: i32 = 220;

static RULES: LazyLock<Arc<Program>> = LazyLock::new(|| {
    let source = Source::in_memory("rules.b314", include_str!("../../../assets/nxt/rules.b314"));
    check::compile(&source).checked().expect("the rules are valid PILS")
});

/// The rules' names for what a strategy senses.
const INPUT_NAMES: [(&str, Input); Input::ALL.len()] = [
    ("y", Input::Latitude),
    ("x", Input::Longitude),
    ("side", Input::GridSize),
    ("maps", Input::MapCount),
    ("radios", Input::RadioCount),
    ("shots", Input::AmmoCount),
    ("meals", Input::FruitsCount),
    ("sodas", Input::SodaCount),
    ("health", Input::Life),
    ("rivalNorth", Input::EnnemiIs(North)),
    ("rivalEast", Input::EnnemiIs(East)),
    ("rivalSouth", Input::EnnemiIs(South)),
    ("rivalWest", Input::EnnemiIs(West)),
    ("goalNorth", Input::GraalIs(North)),
    ("goalEast", Input::GraalIs(East)),
    ("goalSouth", Input::GraalIs(South)),
    ("goalWest", Input::GraalIs(West)),
];

pub fn generate(
    assembly: &mut Assembly,
    strategy: &Program,
    levels: &[&Level],
    options: &Options,
) -> Result<(), TooLong> {
    let mut runtime = Runtime::new(assembly, strategy, options)?;
    let rules = Rules::new(assembly, &runtime.environment, levels, options)?;
    let mut main = MainThread {
        code: std::mem::take(&mut runtime.main),
        speaker: Speaker::new(assembly),
        assembly,
        runtime,
        rules,
    };
    main.code.set(main.rules.var("quarterRotation"), options.robot.quarter_turn_rotation());
    main.code.set(main.rules.var("squareRotation"), options.robot.square_rotation());
    main.code.call(main.runtime.mailboxes.read_step_limit);

    let [next_world, next_turn, end] = main.assembly.new_labels();
    let world = main.rules.var("world");
    let outcome = main.rules.var("outcome");
    main.code.place_label(next_world);
    main.enter_world(strategy);
    main.code.place_label(next_turn);
    main.turn();
    main.code.jump_if(outcome, Relation::Equal, 0, next_turn);
    main.code.jump_if(outcome, Relation::Different, code_of(Outcome::Graal), end);
    main.code.add(world, 1);
    main.code.jump_if(world, Relation::Less, to_i32(levels.len()), next_world);
    main.code.place_label(end);
    main.end();
    main.assembly.define(ClumpId::MAIN, main.code);
    Ok(())
}

/// Builds the main thread of the `robot` target.
struct MainThread<'a> {
    assembly: &'a mut Assembly,
    runtime: Runtime,
    rules: Rules,
    speaker: Speaker,
    code: CodeBuilder,
}

impl MainThread<'_> {
    fn enter_world(&mut self, strategy: &Program) {
        for &global in &strategy.globals.variables {
            reset(self.assembly, &mut self.code, self.runtime.program.var(global));
        }
        self.code.call(self.rules.function("enterWorld"));
        let state = self.state();
        self.runtime.mailboxes.report(&mut self.code, Report::World, &state);
    }

    fn turn(&mut self) {
        let Environment { action, clause, .. } = self.runtime.environment;
        let sleep_limit = field(self.assembly, "limit", Scalar::Long);
        self.code.push(system_call(self.assembly, Service::KeepAwake, "rt_awake", &[sleep_limit]));
        self.code.call(self.rules.function("sense"));
        self.code.call(self.runtime.program.turn);
        self.code.call(self.rules.function("play"));
        self.show_turn();

        let silent = self.assembly.new_label();
        self.code.jump_if(self.rules.var("pitch"), Relation::Equal, 0, silent);
        self.speaker.play(&mut self.code, self.rules.var("pitch"));
        self.code.place_label(silent);
        self.runtime.wheels.spin(&mut self.code, self.rules.var("spin"));
        self.runtime.wheels.advance(&mut self.code, self.rules.var("travel"));
        self.code.wait(PAUSE_MILLISECONDS);
        let values = [&[action.into(), clause.into()], &self.state()[..]].concat();
        self.runtime.mailboxes.report(&mut self.code, Report::Turn, &values);
    }

    fn show_turn(&mut self) {
        let display = &self.runtime.display;
        let environment = &self.runtime.environment;
        let assembly = &mut *self.assembly;
        let code = &mut self.code;
        display.start(code);
        display.print_number(assembly, code, &msg!("nxt-screen-turn"), self.rules.var("turns"));
        display.print_number(
            assembly,
            code,
            &msg!("nxt-screen-life"),
            environment.input(Input::Life),
        );
        for action in Action::all() {
            let other = assembly.new_label();
            code.jump_if(environment.action, Relation::Different, action.code(), other);
            display.print_text(
                assembly,
                code,
                &action.to_string().replace(' ', "_"),
                &action.to_string(),
            );
            code.place_label(other);
        }
    }

    fn end(&mut self) {
        let var = self.rules.var("outcome");
        for outcome in OUTCOMES {
            let other = self.assembly.new_label();
            self.code.jump_if(var, Relation::Different, code_of(outcome), other);
            let words = msg!("nxt-screen-outcome", outcome = outcome.name());
            self.runtime.display.print(self.assembly, &mut self.code, &words);
            self.speaker.play(
                &mut self.code,
                if outcome == Outcome::Graal { WON_HERTZ } else { LOST_HERTZ },
            );
            self.code.place_label(other);
        }
        self.runtime.mailboxes.report(&mut self.code, Report::End, &[var.into()]);
        wait_and_stop(&mut self.code);
    }

    fn state(&self) -> [Operand; 3] {
        [Input::Life, Input::Longitude, Input::Latitude]
            .map(|input| self.runtime.environment.input(input).into())
    }
}

fn code_of(outcome: Outcome) -> i32 {
    1 + to_i32(OUTCOMES.iter().take_while(|&&other| other != outcome).count())
}

/// The game's rules, written in PILS and lowered into the assembly.
struct Rules(Lowered);

impl Rules {
    fn new(
        assembly: &mut Assembly,
        environment: &Environment,
        levels: &[&Level],
        options: &Options,
    ) -> Result<Self, TooLong> {
        let mut bound =
            HashMap::from(INPUT_NAMES.map(|(name, input)| (name, environment.input(input))));
        bound.extend([("view", environment.nearby), ("action", environment.action)]);
        bound.extend(tables::declare(assembly, levels, options.turn_limit));
        let lower_input = LowerInput {
            program: &RULES,
            environment,
            origin: CodeOrigin::Runtime(&bound),
            optimize: options.optimize,
        };
        lower(assembly, lower_input).map(Self)
    }

    fn var(&self, name: &str) -> Var {
        let found = RULES.globals.variables.iter().find(|&&id| RULES.variable(id).name == name);
        self.0.var(*found.expect("the rules declare it"))
    }

    fn function(&self, name: &str) -> ClumpId {
        let found = RULES.functions.iter().position(|function| function.name == name);
        self.0.clump(FunctionId(found.expect("the rules declare it") as u32))
    }
}

/// The subroutine that plays a tone, and its argument.
struct Speaker {
    hertz: Var,
    play: ClumpId,
}

impl Speaker {
    fn new(assembly: &mut Assembly) -> Self {
        let [hertz, length] = ["hertz", "length"].map(|name| field(assembly, name, Scalar::Word));
        let [repeat, volume] = ["repeat", "volume"].map(|name| field(assembly, name, Scalar::Byte));
        let fields = [status(assembly), hertz, length, repeat, volume];
        let mut code = CodeBuilder::default();
        code.set(length, TONE_MILLISECONDS);
        code.set(volume, TONE_VOLUME);
        code.push(system_call(assembly, Service::PlayTone, "rt_tone", &fields));
        Self { hertz, play: assembly.add_subroutine("rt_play_tone", code) }
    }

    fn play(&self, code: &mut CodeBuilder, hertz: impl Into<Operand>) {
        code.set(self.hertz, hertz);
        code.call(self.play);
    }
}
