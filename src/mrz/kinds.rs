//! Which characters may stand in each place of a zone.

use super::format::Slot;
use super::layout::{Layout, National};
use super::{Field, Format, proposal};

const DIGITS: &[u8] = b"0123456789<";
const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ<";
const CYRILLIC_NAME: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ<2346789";
/// The second character of a card's code, as in `ID` or `C1`.
const CARD_TYPE: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ<123456789";
const ANY: &[u8] = proposal::ALPHABET;

/// The characters allowed in each place, through all the lines.
pub type Kinds = Vec<&'static [u8]>;

/// What a zone with the lines of `size` may be, the likeliest first.
pub fn of_size(size: Format) -> Vec<Kinds> {
    let national = |national, at: usize, text: &'static [u8]| {
        let mut kinds = of_layout(Layout { format: size, national: Some(national) });
        kinds.splice(at..at + text.len(), text.chunks(1));
        kinds
    };
    let ordinary = |format: Format| of_layout(format.into());
    match size {
        Format::Td1 => vec![ordinary(size)],
        Format::Td2 | Format::MrvB => {
            vec![ordinary(Format::Td2), ordinary(Format::MrvB), national(National::FrenchCard, 0, b"IDFRA")]
        }
        Format::Td3 | Format::MrvA => {
            let mut sealed = ordinary(Format::Td3);
            sealed[proposal::SPAN].fill(ANY);
            sealed[proposal::VERSION_AT] = &[proposal::VERSION];
            let russian = national(National::RussianInternalPassport, 0, b"PNRUS");
            vec![ordinary(Format::Td3), ordinary(Format::MrvA), sealed, russian]
        }
    }
}

pub fn of_layout(layout: Layout) -> Kinds {
    let mut kinds = Vec::new();
    for Slot { field, span, checked } in layout.slots() {
        let kind = match field {
            Field::Surname if layout.national == Some(National::RussianInternalPassport) => CYRILLIC_NAME,
            Field::State | Field::Nationality | Field::Surname | Field::Given => LETTERS,
            Field::Born | Field::Expires => DIGITS,
            Field::Sex => b"FMX<",
            _ => ANY,
        };
        kinds.extend(span.map(|_| kind).chain(checked.then_some(DIGITS)));
    }
    let is_visa = matches!(layout.format, Format::MrvA | Format::MrvB);
    kinds[0] = if is_visa { b"V" } else { b"ABCDEFGHIJKLMNOPQRSTUWXYZ" };
    kinds[1] = if is_visa || layout.format == Format::Td3 { LETTERS } else { CARD_TYPE };
    kinds
}

/// Whether the two differ by less than one font differs from another.
pub fn are_twins(one: u8, other: u8) -> bool {
    one != other && [b"0O", b"1I"].iter().any(|pair| pair.contains(&one) && pair.contains(&other))
}
