//! The `robot` target: the strategy, the boards and the rules, with motors, tones and a screen.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::{Base, Environment, field, linger_and_stop, reset, status, system, tables};
use crate::check::{self, FunctionId, Program};
use crate::game::{Level, Outcome};
use crate::language::Direction::{East, North, South, West};
use crate::language::{Action, Input};
use crate::nxt::Options;
use crate::nxt::assembly::{Assembly, ClumpId, Var};
use crate::nxt::code::{Code, number};
use crate::nxt::firmware::{Relation, Scalar, Service};
use crate::nxt::lower::{Author, Job, Lowered, TooLong, lower};
use crate::nxt::op::Operand;
use crate::nxt::protocol::{OUTCOMES, Report};
use crate::source::Source;
use crate::words::msg;

const TONE_MILLISECONDS: i32 = 150;
const TONE_VOLUME: i32 = 3;
/// So that a turn without a move can be read on the screen.
const PAUSE_MILLISECONDS: i32 = 250;
const WON_HERTZ: i32 = 1760;
const LOST_HERTZ: i32 = 220;

static RULES: LazyLock<Arc<Program>> = LazyLock::new(|| {
    let source = Source::in_memory("rules.b314", include_str!("../../../assets/nxt/rules.b314"));
    check::compile(&source).checked().expect("the rules are valid PILS")
});

/// The rules' names for what a strategy senses.
const SENSES: [(&str, Input); Input::ALL.len()] = [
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
    let mut base = Base::new(assembly, strategy, options)?;
    let rules = Rules::new(assembly, &base.environment, levels, options)?;
    let mut main = Main {
        code: std::mem::take(&mut base.main),
        speaker: Speaker::new(assembly),
        assembly,
        base,
        rules,
    };
    main.code.set(main.rules.var("quarterRotation"), options.robot.quarter_turn_rotation());
    main.code.set(main.rules.var("squareRotation"), options.robot.square_rotation());
    main.code.call(main.base.mail.read_step_limit);

    let [next_world, next_turn, end] = main.assembly.labels();
    let (world, outcome) = (main.rules.var("world"), main.rules.var("outcome"));
    main.code.place(next_world);
    main.enter_world(strategy);
    main.code.place(next_turn);
    main.turn();
    main.code.jump_if(outcome, Relation::Equal, 0, next_turn);
    main.code.jump_if(outcome, Relation::Different, code_of(Outcome::Graal), end);
    main.code.add(world, 1);
    main.code.jump_if(world, Relation::Less, number(levels.len()), next_world);
    main.code.place(end);
    main.end();
    main.assembly.define(ClumpId::MAIN, main.code);
    Ok(())
}

struct Main<'a> {
    assembly: &'a mut Assembly,
    base: Base,
    rules: Rules,
    speaker: Speaker,
    code: Code,
}

impl Main<'_> {
    fn enter_world(&mut self, strategy: &Program) {
        for &global in &strategy.globals.variables {
            reset(self.assembly, &mut self.code, self.base.program.var(global));
        }
        self.code.call(self.rules.function("enterWorld"));
        let state = self.state();
        self.base.mail.report(&mut self.code, Report::World, &state);
    }

    fn turn(&mut self) {
        let Environment { action, clause, .. } = self.base.environment;
        let sleep_limit = field(self.assembly, "limit", Scalar::Long);
        self.code.push(system(self.assembly, Service::KeepAwake, "rt_awake", &[sleep_limit]));
        self.code.call(self.rules.function("sense"));
        self.code.call(self.base.program.turn);
        self.code.call(self.rules.function("play"));
        self.show_turn();

        let silent = self.assembly.label();
        self.code.jump_if(self.rules.var("pitch"), Relation::Equal, 0, silent);
        self.speaker.play(&mut self.code, self.rules.var("pitch"));
        self.code.place(silent);
        self.base.wheels.spin(&mut self.code, self.rules.var("spin"));
        self.base.wheels.advance(&mut self.code, self.rules.var("travel"));
        self.code.wait(PAUSE_MILLISECONDS);
        let values = [&[action.into(), clause.into()], &self.state()[..]].concat();
        self.base.mail.report(&mut self.code, Report::Turn, &values);
    }

    fn show_turn(&mut self) {
        let (display, environment) = (&self.base.display, &self.base.environment);
        let (assembly, code) = (&mut *self.assembly, &mut self.code);
        display.start(code);
        display.say_number(assembly, code, &msg!("nxt-screen-turn"), self.rules.var("turns"));
        display.say_number(
            assembly,
            code,
            &msg!("nxt-screen-life"),
            environment.input(Input::Life),
        );
        for action in Action::all() {
            let other = assembly.label();
            code.jump_if(environment.action, Relation::Different, action.code(), other);
            display.say_text(
                assembly,
                code,
                &action.to_string().replace(' ', "_"),
                &action.to_string(),
            );
            code.place(other);
        }
    }

    fn end(&mut self) {
        let var = self.rules.var("outcome");
        for outcome in OUTCOMES {
            let other = self.assembly.label();
            self.code.jump_if(var, Relation::Different, code_of(outcome), other);
            let words = msg!("nxt-screen-outcome", outcome = outcome.name());
            self.base.display.say(self.assembly, &mut self.code, &words);
            self.speaker.play(
                &mut self.code,
                if outcome == Outcome::Graal { WON_HERTZ } else { LOST_HERTZ },
            );
            self.code.place(other);
        }
        self.base.mail.report(&mut self.code, Report::End, &[var.into()]);
        linger_and_stop(&mut self.code);
    }

    fn state(&self) -> [Operand; 3] {
        [Input::Life, Input::Longitude, Input::Latitude]
            .map(|input| self.base.environment.input(input).into())
    }
}

fn code_of(outcome: Outcome) -> i32 {
    1 + number(OUTCOMES.iter().take_while(|&&other| other != outcome).count())
}

struct Rules(Lowered);

impl Rules {
    fn new(
        assembly: &mut Assembly,
        environment: &Environment,
        levels: &[&Level],
        options: &Options,
    ) -> Result<Self, TooLong> {
        let mut bound = HashMap::from(SENSES.map(|(name, input)| (name, environment.input(input))));
        bound.extend([("view", environment.nearby), ("action", environment.action)]);
        bound.extend(tables::declare(assembly, levels, options.turn_limit));
        let job = Job {
            program: &RULES,
            environment,
            author: Author::Runtime(&bound),
            optimize: options.optimize,
        };
        lower(assembly, job).map(Self)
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

struct Speaker {
    hertz: Var,
    play: ClumpId,
}

impl Speaker {
    fn new(assembly: &mut Assembly) -> Self {
        let [hertz, length] = ["hertz", "length"].map(|name| field(assembly, name, Scalar::Word));
        let [repeat, volume] = ["repeat", "volume"].map(|name| field(assembly, name, Scalar::Byte));
        let fields = [status(assembly), hertz, length, repeat, volume];
        let mut code = Code::default();
        code.set(length, TONE_MILLISECONDS);
        code.set(volume, TONE_VOLUME);
        code.push(system(assembly, Service::PlayTone, "rt_tone", &fields));
        Self { hertz, play: assembly.subroutine("rt_play_tone", code) }
    }

    fn play(&self, code: &mut Code, hertz: impl Into<Operand>) {
        code.set(self.hertz, hertz);
        code.call(self.play);
    }
}
