//! Rows for the parts template.

pub const TEMPLATE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/templates/parts-a4.label");
pub const COLUMNS: [&str; 3] = ["part", "name", "lot"];

const NAMES: [&str; 4] = ["Hex bolt", "Шайба плоская", "Socket screw", "Гайка оцинкованная"];

pub fn rows(count: usize) -> Vec<[String; 3]> {
    let mut random = fastrand::Rng::with_seed(1);
    let row = |part: usize| {
        let name = format!("{} M{}", NAMES[random.usize(..NAMES.len())], random.u8(2..20));
        [format!("PN-{part:06}"), name, format!("L{}-{:02}", random.u16(2400..2700), random.u8(1..40))]
    };
    (0..count).map(row).collect()
}

pub fn csv(count: usize) -> String {
    rows(count).iter().fold(COLUMNS.join(",") + "\n", |table, row| table + &row.join(",") + "\n")
}
