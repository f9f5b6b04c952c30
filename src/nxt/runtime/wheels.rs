//! The two motors.

use crate::nxt::assembly::{Assembly, ClumpId, Var};
use crate::nxt::code_builder::CodeBuilder;
use crate::nxt::firmware::{Output, Relation, motor};
use crate::nxt::op::{Arithmetic, Op, Operand};
use crate::nxt::robot::Robot;

const POLL_MILLISECONDS: i32 = 20;
/// The pause between two moves, for the robot to stop rocking.
const SETTLE_MILLISECONDS: i32 = 150;

/// Emits code that drives the two wheels.
pub struct Wheels {
    ports: [i32; 2],
    /// How far the left wheel is to turn, forward if positive.
    degrees: Var,
    /// 1 if the right wheel turns with the left, and -1 if against it.
    right_sign: Var,
    roll: ClumpId,
}

impl Wheels {
    pub fn new(assembly: &mut Assembly, robot: &Robot) -> Self {
        let [degrees, right_sign, power, state] =
            ["rt_degrees", "rt_sense", "rt_power", "rt_state"]
                .map(|name| assembly.declare_integer(name));
        let ports = [robot.left as i32, robot.right as i32];
        let wheels = Self { ports, degrees, right_sign, roll: assembly.declare_clump("rt_roll") };
        let mut code = CodeBuilder::default();
        let [forward, poll, done] = assembly.new_labels();
        code.jump_if(degrees, Relation::Equal, 0, done);
        code.set(power, i32::from(robot.power));
        code.jump_if(degrees, Relation::Greater, 0, forward);
        code.set(power, -i32::from(robot.power));
        code.compute(degrees, 0, Arithmetic::Subtract, degrees);
        code.place_label(forward);
        code.push(command(ports[0], power.into(), Some(degrees)));
        code.compute(power, power, Arithmetic::Multiply, right_sign);
        code.push(command(ports[1], power.into(), Some(degrees)));
        code.place_label(poll);
        code.wait(POLL_MILLISECONDS);
        for port in ports {
            code.push(Op::GetOutput { to: state, port: port.into(), property: Output::RunState });
            code.jump_if(state, Relation::Different, motor::IDLE, poll);
        }
        wheels.brake(&mut code);
        code.wait(SETTLE_MILLISECONDS);
        code.place_label(done);
        code.push(Op::Return);
        assembly.define(wheels.roll, code);
        wheels
    }

    /// Turns on the spot, clockwise if `degrees` is positive. They are degrees of the wheels.
    pub fn spin(&self, code: &mut CodeBuilder, degrees: Var) {
        self.roll(code, degrees, -1);
    }

    pub fn advance(&self, code: &mut CodeBuilder, degrees: Var) {
        self.roll(code, degrees, 1);
    }

    pub fn brake(&self, code: &mut CodeBuilder) {
        for port in self.ports {
            code.push(command(port, 0.into(), None));
        }
    }

    fn roll(&self, code: &mut CodeBuilder, degrees: Var, right_sign: i32) {
        code.set(self.degrees, degrees);
        code.set(self.right_sign, right_sign);
        code.call(self.roll);
    }
}

/// The instruction that drives one motor. It never resets the count, so the firmware takes one
/// move's overshoot off the next.
fn command(port: i32, power: Operand, limit: Option<Var>) -> Op {
    let update =
        motor::UPDATE_MODE | motor::UPDATE_POWER | limit.map_or(0, |_| motor::UPDATE_LIMIT);
    let mut properties = vec![
        (Output::Power, power),
        (Output::Mode, (motor::ON | motor::BRAKE | motor::REGULATED).into()),
        (Output::Regulation, motor::REGULATE_SPEED.into()),
        (Output::RunState, motor::RUNNING.into()),
    ];
    properties.extend(limit.map(|limit| (Output::Limit, limit.into())));
    properties.push((Output::Update, update.into()));
    Op::SetOutput { port: port.into(), properties }
}
