//! Keeping each printer's profile under its name.

use crate::failure::Failure;
use crate::i18n::msg;
use crate::print::{Profile, without_login};
use crate::store::{Documents, Home};

pub fn profiles(home: &Home) -> Documents<Profile> {
    home.documents("printers")
}

/// A login in an address is no part of the profile's name.
pub fn load_profile(home: &Home, name: &str) -> Result<Option<Profile>, Failure> {
    let name = without_login(name.trim());
    let profile = if profiles(home).contains(&name)? { profiles(home).load(&name)? } else { None };
    profile.map(|profile| profile.check().map(|()| profile)).transpose()
}

/// Saves what `change` makes of the stored profile, with no other running copy in between. It is given the default
/// if the printer has none, and the failure if its profile cannot be read.
pub fn change_profile(
    home: &Home,
    name: &str,
    change: impl FnOnce(Result<Profile, Failure>) -> Result<Profile, Failure>,
) -> Result<Profile, Failure> {
    let _lock = profiles(home).lock()?;
    let profile = change(load_profile(home, name).map(Option::unwrap_or_default))?;
    save_profile(home, name, &profile).map(|()| profile)
}

fn save_profile(home: &Home, name: &str, profile: &Profile) -> Result<(), Failure> {
    profile.check()?;
    profiles(home).save(&without_login(name.trim()), profile)
}

/// Adds a printer, or changes and perhaps renames the one `known_as`. Returns its name, which is its address if
/// `name` is blank. Settings that are as they were in `opened` stay as another running copy may have stored them.
pub fn save_profile_as(
    home: &Home,
    known_as: Option<&str>,
    name: &str,
    opened: &Profile,
    profile: Profile,
) -> Result<String, Failure> {
    if known_as.is_none() && profile.address.is_none() {
        return Err(Failure::input(msg!("print-address-missing")));
    }
    let _lock = profiles(home).lock()?;
    let mut profile = known_as.and_then(|old| profiles(home).with_changes(old, opened, &profile)).unwrap_or(profile);
    let name = Some(name.trim()).filter(|name| !name.is_empty()).or(profile.address.as_deref());
    let (name, stored) = (without_login(name.unwrap_or_default()), profiles(home).names()?);
    let is_respelt = known_as.is_some_and(|old| old.to_lowercase() == name.to_lowercase()) && !stored.contains(&name);
    if known_as != Some(&name) && !is_respelt && profiles(home).contains(&name)? {
        return Err(Failure::input(msg!("print-name-taken", name = name)));
    }
    if let Some(old) = known_as.filter(|old| *old != name) {
        // The old name was all that said where the printer is.
        profile.address.get_or_insert_with(|| old.to_owned());
        if stored.iter().any(|stored| stored == old) {
            save_profile(home, old, &profile)?;
            return profiles(home).rename(old, &name).map(|()| name);
        }
    }
    save_profile(home, &name, &profile).map(|()| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_renamed_printer_keeps_its_address_and_takes_no_other_printers_name() {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(folder.path());
        ["zebra", "office"].iter().for_each(|name| save_profile(&home, name, &Profile::default()).unwrap());
        let renamed = |name| save_profile_as(&home, Some("zebra"), name, &Profile::default(), Profile::default());
        assert_eq!(renamed("office").unwrap_err().message.key(), "print-name-taken");
        #[cfg(windows)]
        assert_eq!(renamed("OFFICE").unwrap_err().message.key(), "print-name-taken");
        assert_eq!(renamed(" Zebra ").unwrap(), "Zebra");
        let names = profiles(&home).names().unwrap();
        // Wine does not rename a file if only its capitals change.
        assert!(names == ["Zebra", "office"] || (cfg!(windows) && names == ["office", "zebra"]), "{names:?}");
        assert_eq!(load_profile(&home, "Zebra").unwrap().unwrap().address.as_deref(), Some("zebra"));
    }

    #[test]
    fn a_form_that_was_open_meanwhile_does_not_undo_another_change() {
        let folder = tempfile::tempdir().unwrap();
        let (home, opened) = (Home::at(folder.path()), Profile::default());
        change_profile(&home, "zebra", |stored| Ok(Profile { scale_x: 101.0, ..stored? })).unwrap();
        save_profile_as(&home, Some("zebra"), "zebra", &opened, Profile { scale_y: 99.0, ..opened.clone() }).unwrap();
        assert_eq!(load_profile(&home, "zebra"), Ok(Some(Profile { scale_x: 101.0, scale_y: 99.0, ..opened })));
    }
}
