//! Joins each language's message files into one catalogue, with an empty comment between them, so that adding a file
//! needs no list kept by hand. For Windows it also gives the programs their icon, version and manifest.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=assets/i18n");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    for language in ["en", "ru"] {
        let folder = fs::read_dir(Path::new("assets/i18n").join(language))?;
        let mut files = folder.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        files.retain(|file| file.extension().is_some_and(|extension| extension == "ftl"));
        files.sort();
        let texts = files.iter().map(fs::read_to_string).collect::<io::Result<Vec<_>>>()?;
        fs::write(out.join(format!("{language}.ftl")), texts.join("\n###\n"))?;
    }
    if env::var_os("CARGO_CFG_WINDOWS").is_some() { dress_for_windows() } else { Ok(()) }
}

fn dress_for_windows() -> io::Result<()> {
    println!("cargo::rerun-if-changed=assets/windows");
    // The main thread gets the 8 MiB of stack that it has on Linux, in place of 1 or 2.
    let is_msvc = env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|toolchain| toolchain == "msvc");
    println!("cargo::rustc-link-arg-bins={}8388608", if is_msvc { "/STACK:" } else { "-Wl,--stack," });
    winresource::WindowsResource::new()
        .set_icon("assets/windows/icon.ico")
        .set_manifest(&fs::read_to_string("assets/windows/labelproof.manifest")?)
        .set("Comments", env!("CARGO_PKG_DESCRIPTION"))
        .set("LegalCopyright", "The labelproof contributors. MIT licence.")
        .compile()
}
