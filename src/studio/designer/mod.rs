//! designer

use crate::source::Span;
use crate::studio::documents::{Document, DocumentId, Documents, Revision};

pub struct Input {
    pub world: Option<DocumentId>,
    pub seed: i32,
    pub language: crate::words::Language,
}

pub enum Request {
    Seed(i32),
}

#[derive(Default)]
pub struct Designer {}

impl Designer {
    pub fn update(&mut self, _: &egui::Context, _: &mut Documents) {}

    pub fn show(&mut self, _: &mut egui::Ui, _: &mut Documents, _: &Input) -> Option<Request> {
        None
    }

    pub fn lit(&self, _: &Document) -> Option<(Revision, Vec<Span>)> {
        None
    }

    pub fn choose_template(&mut self) {}

    pub fn is_busy(&self) -> bool {
        false
    }
}
