//! Code 128, EAN/UPC and ITF from end to end, against Zint and zxing-cpp.

use crate::designs::template;
use crate::pictures::render;
use crate::support::{Outcome, Sandbox, python};

/// The arguments of `encode`, and what a scanner sends for the symbol.
const SYMBOLS: [(&[&str], &str); 9] = [
    (&["code128", "Größe 0042-7"], "]C0Größe 0042-7"),
    (&["code128", "--gs1", "(01)09506000134352(10)A1(21)7"], "]C1010950600013435210A1\x1d217"),
    (&["ean13", "400638133393"], "]E04006381333931"),
    (&["ean13", "0-201-37962-7", "--add-on", "51995"], "]E3978020137962451995"),
    (&["ean8", "9638507"], "]E496385074"),
    (&["upca", "03600029145+12"], "]E3003600029145212"),
    (&["upce", "042100005264"], "]E00042100005264"),
    (&["itf", "0123456789"], "]I00123456789"),
    (&["itf14", "1540014128876", "--bearer", "frame"], "]I115400141288763"),
];

/// What zxing-cpp would send for each picture, in ISO 8859-1.
fn sent_by_zxing_cpp(sandbox: &Sandbox, names: &[String]) -> Vec<String> {
    let script = "import json, sys, zxingcpp, PIL.Image
for name in sys.argv[1:]:
    found = zxingcpp.read_barcodes(PIL.Image.open(name).convert('L'), ean_add_on_symbol=zxingcpp.EanAddOnSymbol.Read)
    sent = (symbol.symbology_identifier + symbol.bytes.decode('latin-1') for symbol in found)
    print(json.dumps(max(sent, key=len, default='')))";
    let lines = Outcome::of(sandbox.command(python()).args(["-c", script]).args(names)).with_status(0).json_lines();
    lines.iter().map(|line| line.as_str().unwrap().to_owned()).collect()
}

fn encoded(sandbox: &Sandbox, arguments: &[&str], name: String) -> String {
    sandbox.run(&[&["encode"], arguments, &["-o", &name]].concat()).with_status(0);
    name
}

#[cfg(target_os = "linux")]
#[test]
fn zxing_cpp_reads_ours_and_we_would_send_the_same_and_grade_them_4() {
    let sandbox = Sandbox::new();
    let names: Vec<_> = (0..)
        .zip(SYMBOLS)
        .map(|(index, (arguments, _))| encoded(&sandbox, arguments, format!("{index}.png")))
        .collect();
    assert_eq!(sent_by_zxing_cpp(&sandbox, &names), SYMBOLS.map(|(_, sent)| sent));

    let ours = |command: &str| Outcome::of(sandbox.labelproof().args([command, "--json"]).args(&names)).with_status(0);
    for ((read, verified), (_, sent)) in
        ours("decode").json_lines().iter().zip(ours("verify").json_lines()).zip(SYMBOLS)
    {
        let hex: String = sent.chars().map(|character| format!("{:02x}", u32::from(character))).collect();
        assert_eq!(
            (&read["symbols"][0]["transmission_hex"], &verified["symbols"][0]["grade"]),
            (&hex.into(), &4.0.into()),
            "{sent}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn zint_s_symbols_with_their_digits_and_bearers_grade_4() {
    let sandbox = Sandbox::new();
    for (kind, data, symbology) in [
        ("CODE128", "PN-004217", "code128"),
        ("EANX", "978020137962+51995", "ean13"),
        ("UPCA", "03600029145", "upca"),
        ("UPCE", "0425261", "upce"),
        ("ITF14", "1540014128876", "itf"),
    ] {
        let flags = ["-b", kind, "-d", data, "--quietzones", "--scale=2", "-o", "a.png"];
        Outcome::of(sandbox.command("zint").args(flags)).with_status(0);
        let symbol = &sandbox.run(&["verify", "a.png", "--json"]).with_status(0).json_lines()[0]["symbols"][0];
        assert_eq!((symbol["symbology"].as_str(), symbol["grade"].as_f64()), (Some(symbology), Some(4.0)), "{kind}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn our_code_128_is_never_wider_than_zint_s() {
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(128));
    for _ in 0..20 {
        let stretch = |_| {
            let alphabet = random.choice([b'0'..=b'9', b'0'..=b'9', b'a'..=b'z', 1..=31, 0xc0..=0xff]).unwrap();
            (0..random.usize(1..6)).map(|_| random.u8(alphabet.clone())).collect::<Vec<_>>()
        };
        let data: Vec<u8> = (0..5).flat_map(stretch).collect();
        sandbox.write("data", &data);
        let ours = sandbox.run(&["encode", "code128", "--input", "data", "--json"]).with_status(0).json_lines();
        let theirs = Outcome::of(sandbox.command("zint").args(["-b", "CODE128", "--binary", "-i", "data", "--dump"]));
        // Each hexadecimal digit is four modules, and a symbol character is eleven.
        let their_modules = 4 * theirs.with_status(0).stdout.matches(|digit: char| digit.is_ascii_hexdigit()).count();
        assert!(ours[0]["symbols"][0]["width_modules"].as_u64().unwrap() <= their_modules as u64, "{data:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_price_list_prints_unless_a_number_has_lost_its_zero() {
    let sandbox = Sandbox::new();
    sandbox.write("price.label", template("price"));
    let export = |number: &str| {
        sandbox.write("prices.csv", format!("name,price,ean\nTea,3.20,4006381333931\nSoup,1.10,{number}\n"));
        sandbox.run(&["export", "price.label", "--data", "prices.csv", "-o", "a.pdf"])
    };
    let refused = export("36000291452");
    assert!(
        refused.status != 0 && refused.stderr.contains("0036000291452 without its leading zeros"),
        "{}",
        refused.stderr
    );
    assert!(!sandbox.path("a.pdf").exists());

    export("0036000291452").with_status(0);
    render(&sandbox, "a.pdf", 300)[1].save(sandbox.path("a.png")).unwrap();
    assert_eq!(sent_by_zxing_cpp(&sandbox, &["a.png".to_owned()]), ["]E00036000291452"]);
}
