//! The console on Windows. The program has one so that a terminal waits for its commands and their statuses, and it
//! gives that up before it opens the window.

use std::io::{self, IsTerminal};
use std::os::windows::io::AsRawHandle;

use windows::Win32::Foundation::HANDLE;
use windows::Win32::System::Console::{
    FreeConsole, GetConsoleProcessList, STD_ERROR_HANDLE, STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, SetStdHandle,
};
use windows::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW};
use windows::core::{HSTRING, w};

use crate::failure::Failure;

/// Closes a console that Windows made for this program alone. A terminal has its shell in it too, and stays.
pub fn leave_own() {
    let streams = [
        (STD_INPUT_HANDLE, io::stdin().is_terminal()),
        (STD_OUTPUT_HANDLE, io::stdout().is_terminal()),
        (STD_ERROR_HANDLE, io::stderr().is_terminal()),
    ];
    // SAFETY: the list comes with its length, and the other calls take no pointers.
    unsafe {
        if GetConsoleProcessList(&mut [0; 2]) == 1 && FreeConsole().is_ok() {
            // A closed handle's number is given to the next file, and a message would be written into that.
            for (stream, _) in streams.into_iter().filter(|&(_, was_console)| was_console) {
                SetStdHandle(stream, HANDLE::default()).ok();
            }
        }
    }
}

/// Shows the failure in a box if there is no standard error to take it.
pub fn show_if_unseen(failure: &Failure) {
    if io::stderr().as_raw_handle().is_null() {
        // SAFETY: both texts outlive the call.
        unsafe { MessageBoxW(None, &HSTRING::from(failure.to_string()), w!("labelproof"), MB_ICONERROR) };
    }
}
