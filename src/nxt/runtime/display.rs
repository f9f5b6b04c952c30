//! Lines of text on the screen.

use super::{buffer, field, point, status, system, text};
use crate::nxt::assembly::{Assembly, ClumpId, Shape, Var};
use crate::nxt::code::{Code, number};
use crate::nxt::firmware::{GLYPH_HEIGHT, SCREEN_HEIGHT, Scalar, Service};
use crate::nxt::op::Operand;
use crate::words::{Language, Message};

pub struct Display {
    language: Language,
    /// The text of the next line.
    line: Var,
    digits: Var,
    y: Var,
    clear_first: Var,
    draw: ClumpId,
}

impl Display {
    pub fn new(assembly: &mut Assembly, language: Language) -> Self {
        let (status, [at, _, y]) = (status(assembly), point(assembly));
        let (line, clear_first) =
            (assembly.field("text", Shape::Buffer), field(assembly, "clear", Scalar::Long));
        let mut code = Code::default();
        code.push(system(
            assembly,
            Service::DrawText,
            "rt_screen",
            &[status, at, line, clear_first],
        ));
        code.set(clear_first, 0);
        code.add(y, -number(GLYPH_HEIGHT));
        let draw = assembly.subroutine("rt_draw_line", code);
        Self { language, line, digits: buffer(assembly, "rt_shown"), y, clear_first, draw }
    }

    /// The next line is the first of an empty screen.
    pub fn start(&self, code: &mut Code) {
        code.set(self.y, number(SCREEN_HEIGHT - GLYPH_HEIGHT));
        code.set(self.clear_first, 1);
    }

    pub fn say(&self, assembly: &mut Assembly, code: &mut Code, words: &Message) {
        self.say_text(
            assembly,
            code,
            words.id.rsplit('-').next().unwrap_or_default(),
            &words.text(self.language),
        );
    }

    /// `name` names the text's variable.
    pub fn say_text(&self, assembly: &mut Assembly, code: &mut Code, name: &str, words: &str) {
        code.set(self.line, text(assembly, name, words));
        code.call(self.draw);
    }

    pub fn say_number(
        &self,
        assembly: &mut Assembly,
        code: &mut Code,
        label: &Message,
        value: impl Into<Operand>,
    ) {
        let name = label.id.rsplit('-').next().unwrap_or_default();
        let label = text(assembly, name, &format!("{} ", label.text(self.language)));
        code.digits(self.digits, value);
        code.join(self.line, &[label, self.digits]);
        code.call(self.draw);
    }
}
