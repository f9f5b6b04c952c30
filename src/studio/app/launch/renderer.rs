//! The second renderer of the Windows build. Remote desktops and virtual machines often have only
//! OpenGL 1.1, but Windows can always draw Direct3D 12, in software if need be.

use std::process::Command;

use eframe::Renderer;

/// The environment variable that chooses the second renderer, when it is [`FALLBACK`].
const VARIABLE: &str = "PILS_STUDIO_RENDERER";
const FALLBACK: &str = "wgpu";

/// The renderer that this process uses.
pub fn current() -> Renderer {
    match std::env::var(VARIABLE) {
        Ok(name) if name.eq_ignore_ascii_case(FALLBACK) => Renderer::Wgpu,
        _ => Renderer::Glow,
    }
}

/// Starts the program again with the second renderer, unless this process already uses it. Returns
/// whether it did. It takes a new process, since an event loop that has panicked cannot run again.
pub fn restart_with_fallback() -> bool {
    if current() == Renderer::Wgpu {
        return false;
    }
    let Ok(program) = std::env::current_exe() else { return false };
    Command::new(program).args(std::env::args_os().skip(1)).env(VARIABLE, FALLBACK).spawn().is_ok()
}
