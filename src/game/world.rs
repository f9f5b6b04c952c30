//! Running a world's program, to get its board and settings.

use std::sync::Arc;

use super::Board;
use crate::check::{Program, Variable};
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::language::limits::{self, StepLimit};
use crate::language::{INPUT_COUNT, Input, Scalar, Shape, Square, Type};
use crate::vm::{Bytecode, Fault, Machine, Observer};

/// A global through which a world tunes the game. It counts only with this name and its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WorldSetting {
    Seed,
    StartLife,
    TurnLimit,
    RadioTurns,
    Density,
    Calm,
}

impl WorldSetting {
    pub fn name(self) -> &'static str {
        ["seed", "startLife", "turnLimit", "radioTurns", "density", "calm"][self as usize]
    }

    /// Its type in a world of this side.
    pub fn ty(self, side: u32) -> Type {
        match self {
            Self::Density => Type { scalar: Scalar::Integer, shape: Shape::Grid(side, side) },
            Self::Calm => Type { scalar: Scalar::Boolean, shape: Shape::Grid(side, side) },
            _ => Scalar::Integer.into(),
        }
    }

    /// Its greatest value. The least is 1, and 0 means the default.
    pub fn max_value(self) -> i32 {
        match self {
            Self::StartLife => super::rules::FULL_LIFE,
            Self::TurnLimit => limits::TURNS as i32,
            _ => i32::MAX,
        }
    }

    pub fn variable(self, program: &Program) -> Option<&Variable> {
        let (_, side) = program.arena()?;
        program.global(self.name()).filter(|variable| variable.ty == self.ty(side))
    }
}

/// What a world's program has built. It may not be playable.
#[derive(Clone, Debug)]
pub struct World {
    pub program: Arc<Program>,
    pub board: Board,
    pub seed: i32,
    globals: Arc<[i32]>,
}

impl World {
    /// Makes a machine at the start of a world's program, with its seed and grid size set.
    pub fn machine(code: &Arc<Bytecode>, seed: i32, steps: StepLimit) -> Machine {
        let program = &code.program;
        let mut machine = Machine::new(code.clone(), steps);
        machine.stream_mut()[Input::GridSize.offset()] =
            program.arena().map_or(0, |(_, side)| side as i32);
        if let Some(variable) = WorldSetting::Seed.variable(program) {
            machine.stream_mut()[INPUT_COUNT + variable.offset] = seed;
        }
        machine
    }

    /// The board that a machine running a world's program has built so far.
    pub fn board_of(machine: &Machine) -> Board {
        match machine.program().arena() {
            Some((arena, side)) => Board::from_cells(side, &machine.globals()[arena.offset..]),
            None => Board::filled(1, Square::Dirt),
        }
    }

    /// Runs a world's program to its end.
    #[cfg(any(test, feature = "bench"))]
    pub fn build(program: &Arc<Program>, seed: i32, steps: StepLimit) -> Result<Self, Box<Fault>> {
        crate::vm::Unobserved::finish(|observer| {
            Self::build_observed(program, seed, steps, observer)
        })
    }

    /// Runs a world's program under an observer. None when the observer stopped it.
    pub fn build_observed(
        program: &Arc<Program>,
        seed: i32,
        steps: StepLimit,
        observer: &mut impl Observer,
    ) -> Option<Result<Self, Box<Fault>>> {
        Self::run(&Bytecode::new(program.clone()), seed, steps, observer)
    }

    /// Builds a world from bytecode, so that many boards can share one compilation. None when the
    /// observer stopped it.
    pub fn run(
        code: &Arc<Bytecode>,
        seed: i32,
        steps: StepLimit,
        observer: &mut impl Observer,
    ) -> Option<Result<Self, Box<Fault>>> {
        let program = &code.program;
        let mut machine = Self::machine(code, seed, steps);
        let ended = machine.run(observer).ended()?;
        Some(ended.map(|_| Self {
            program: program.clone(),
            board: Self::board_of(&machine),
            seed,
            globals: machine.globals().into(),
        }))
    }

    /// A setting's cells as the program left them, by x then y. Empty when it is not declared.
    pub fn cells(&self, setting: WorldSetting) -> &[i32] {
        let variable = setting.variable(&self.program);
        variable
            .map_or(&[], |variable| &self.globals[variable.offset..][..variable.ty.shape.cells()])
    }

    /// A scalar setting's value. None when it is 0 or not declared, which means the default.
    pub fn value(&self, setting: WorldSetting) -> Option<i32> {
        self.cells(setting).first().copied().filter(|value| *value != 0)
    }

    /// The reasons why the world cannot be played, as warnings. Empty when it can.
    pub fn playability_problems(&self) -> Vec<Problem> {
        let place = self.program.arena().map(|(arena, _)| arena.span).unwrap_or_default();
        let [players, ennemis] =
            [Square::Player, Square::Ennemi].map(|square| self.board.find(square).count());
        let agents = [
            (players == 0).then(|| Diagnostic::new(Code::NoPlayer, place)),
            (players > 1).then(|| Diagnostic::new(Code::ManyPlayers, place).with("count", players)),
            (ennemis > 1).then(|| Diagnostic::new(Code::ManyEnnemis, place).with("count", ennemis)),
        ];
        let settings = [
            WorldSetting::StartLife,
            WorldSetting::TurnLimit,
            WorldSetting::RadioTurns,
            WorldSetting::Density,
        ];
        let problems =
            agents.into_iter().chain(settings.map(|setting| self.out_of_range(setting))).flatten();
        problems
            .map(|diagnostic| Problem { source: self.program.source.clone(), diagnostic })
            .collect()
    }

    fn out_of_range(&self, setting: WorldSetting) -> Option<Diagnostic> {
        let variable = setting.variable(&self.program)?;
        let (cell, value) = self
            .cells(setting)
            .iter()
            .enumerate()
            .find(|(_, value)| !(0..=setting.max_value()).contains(value))?;
        let name = variable.ty.shape.cell_name(&variable.name, cell);
        Some(
            Diagnostic::new(Code::BadSetting, variable.span)
                .with("name", name)
                .with("value", *value)
                .with("most", setting.max_value()),
        )
    }
}
