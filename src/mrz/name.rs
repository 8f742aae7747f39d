//! The name field, and how a name too long for it is cut (Doc 9303, part 4, 4.2.3).

use super::FILLER;

const SEPARATOR: &[u8] = b"<<";

/// The name in at most `width` characters, and whether it was cut. A cut name ends in a letter in the last place.
pub fn fit(surname: &[u8], given: &[u8], width: usize) -> (Vec<u8>, bool) {
    let join = |surname: &[u8]| if given.is_empty() { surname.to_vec() } else { [surname, SEPARATOR, given].concat() };
    let whole = join(surname);
    if whole.len() <= width {
        return (whole, false);
    }
    // The separator and the first letter of the given names always stay.
    let surname_room = if given.is_empty() { width } else { width - SEPARATOR.len() - 1 };
    (cut(&join(&cut(surname, surname_room)), width), true)
}

fn cut(name: &[u8], width: usize) -> Vec<u8> {
    let mut kept = name[..name.len().min(width + 1)].to_vec();
    if kept.len() > width && kept[width - 1] == FILLER {
        // Ending on a filler would hide the cut, so an earlier word gives up a letter for the next one's initial.
        let spare = kept[..width].windows(2).rposition(|pair| !pair.contains(&FILLER));
        kept.remove(spare.map_or(width - 1, |at| at + 1));
    }
    kept.truncate(width);
    kept
}

/// The surname, and the rest of the field from the separator on.
pub fn split(field: &[u8]) -> (&[u8], &[u8]) {
    field.split_at(field.windows(2).position(|pair| pair == SEPARATOR).unwrap_or(field.len()))
}
