//! Keeping each printer's profile under its name.

use crate::failure::Failure;
use crate::print::{Profile, without_login};
use crate::store::{Documents, Home};

pub fn profiles(home: &Home) -> Documents<Profile> {
    home.documents("printers")
}

/// A login in an address is no part of the profile's name.
pub fn load_profile(home: &Home, name: &str) -> Result<Option<Profile>, Failure> {
    let name = without_login(name.trim());
    // An address may be too long to name a file, and then has no profile.
    let profile = if profiles(home).names()?.contains(&name) { profiles(home).load(&name)? } else { None };
    profile.map(|profile| profile.check().map(|()| profile)).transpose()
}

pub fn save_profile(home: &Home, name: &str, profile: &Profile) -> Result<(), Failure> {
    profile.check()?;
    profiles(home).save(&without_login(name.trim()), profile)
}
