//! `labelproof-window.exe`, for shortcuts and `.label` files: it starts the `labelproof.exe` beside it with no console.
//!
//! That one must be a console program, or terminals would not wait for its commands. This is an example target, so
//! that `cargo install` leaves it out.

#![windows_subsystem = "windows"]

#[cfg(windows)]
fn main() {
    use std::os::windows::process::CommandExt;
    use std::{env, process};

    use windows::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW};
    use windows::core::{HSTRING, w};

    const DETACHED_PROCESS: u32 = 0x8;
    let program = env::current_exe().unwrap_or_default().with_file_name("labelproof.exe");
    match process::Command::new(program).args(env::args_os().skip(1)).creation_flags(DETACHED_PROCESS).status() {
        Ok(status) => process::exit(status.code().unwrap_or(3)),
        Err(error) => {
            // The messages are in the program that could not be started.
            let remedy = "Unpack the whole zip, then try again.\nРаспакуйте весь архив и повторите.";
            let text = HSTRING::from(format!("labelproof.exe: {error}\n\n{remedy}"));
            // SAFETY: both texts outlive the call.
            unsafe { MessageBoxW(None, &text, w!("labelproof"), MB_ICONERROR) };
            process::exit(3);
        }
    }
}

#[cfg(not(windows))]
fn main() {
    eprintln!("This is for Windows alone.");
    std::process::exit(2);
}
