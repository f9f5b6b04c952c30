//! Saving a build for the brick: asking for a path, then writing in the background.

use std::path::Path;

use egui::Context;

use super::files::{FilePicker, PathRequest};
use crate::i18n::{Language, Message, msg, tr};
use crate::language::ProgramKind;
use crate::source::{Origin, save_bytes};
use crate::studio::model::commands::ExportRequest;
use crate::studio::model::task::Task;
use crate::studio::ui::environment::Environment;

/// What the user is told of a save that succeeded, or of one that did not.
type SaveOutcome = Result<Message, Message>;

/// The dialog and the writes of exported files.
#[derive(Default)]
pub struct ExportSaver {
    picker: FilePicker,
    /// The build that the dialog is open for.
    request: Option<ExportRequest>,
    writes: Vec<Task<(), SaveOutcome>>,
}

impl ExportSaver {
    pub fn is_dialog_open(&self) -> bool {
        self.picker.is_open()
    }

    pub fn ask_for_path(&mut self, context: &Context, request: ExportRequest, language: Language) {
        self.picker.ask(context, path_request(&request, language));
        self.request = Some(request);
    }

    /// Shows the dialog, and starts the write once it gives a path. Returns the outcome of a write
    /// that has ended. Call it on every frame.
    pub fn update(&mut self, context: &Context, language: Language) -> Option<SaveOutcome> {
        if let Some(mut paths) = self.picker.show(context, language)
            && let Some(request) = self.request.take()
            && let Some(path) = paths.pop()
        {
            self.writes.push(Task::spawn_io(context, (), move || save(&request, &path)));
        }
        for write in &mut self.writes {
            write.poll();
        }
        let ended = self.writes.iter().position(|write| !write.is_running())?;
        let mut write = self.writes.remove(ended);
        write.take().or_else(|| write.failure().map(Err))
    }

    /// Gives the writes under way some time to end, before the window closes.
    pub fn wait_for_writes(&mut self, context: &Context) {
        for write in &mut self.writes {
            write.wait(Environment::of(context).disk_blocking_timeout);
        }
    }
}

fn path_request(request: &ExportRequest, language: Language) -> PathRequest {
    let extension = request.format.extension();
    let name = Path::new(&request.origin.file_name()).with_extension(extension);
    let folder = if let Origin::File(path) = &request.origin { path.parent() } else { None };
    PathRequest::save(tr!(language, "export-save-title"), name.to_string_lossy())
        .filter(extension.to_uppercase(), &[extension])
        .starting_in(folder)
}

fn save(request: &ExportRequest, path: &Path) -> SaveOutcome {
    let name = path.display().to_string();
    let has_extension = |kind: ProgramKind| {
        path.extension().is_some_and(|found| found.eq_ignore_ascii_case(kind.extension()))
    };
    let is_source = request.origin == Origin::File(path.to_owned());
    if is_source || has_extension(ProgramKind::World) || has_extension(ProgramKind::Strategy) {
        return Err(msg!("export-over-program", name = name));
    }
    save_bytes(path, &request.export.contents_for(path)).map_err(|error| error.message())?;
    Ok(msg!("export-saved", name = name))
}
