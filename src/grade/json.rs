//! The JSON form of a verified picture, which docs/verifying.md describes. Within a version, fields are only added.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::{Cause, Grade, Grading, Light, QuietZone, Reading, Scan, Settings, Step, VerifiedPicture, VerifiedSymbol};
use crate::failure::Failure;
use crate::geometry::Point;
use crate::i18n::Message;
use crate::units::Length;

impl VerifiedPicture {
    pub const JSON_VERSION: u32 = 1;

    /// `file` names the picture's source. `profiles` adds each scan's reflectance values, which are long.
    pub fn json(&self, file: &str, profiles: bool) -> Value {
        let minimum = self.settings.minimum;
        json!({
            "version": Self::JSON_VERSION,
            "file": file,
            "passed": self.passes(),
            "min_grade": minimum,
            "symbols": self.symbols.iter().map(|symbol| symbol_json(symbol, minimum, profiles)).collect::<Value>(),
            "hints": self.hints.iter().map(|hint| hint.message().to_string()).collect::<Value>(),
            "settings": self.settings_json(),
        })
    }

    /// In place of [`Self::json`], for a file that could not be opened.
    pub fn unopened_json(file: &str, failure: &Failure) -> Value {
        let error = failure.to_string();
        json!({ "version": Self::JSON_VERSION, "file": file, "passed": false, "symbols": [], "error": error })
    }

    fn settings_json(&self) -> Value {
        let Settings { tone, paper, calibration, .. } = &self.settings;
        let calibration = calibration.as_ref().map(|calibration| {
            let [even_light, scale, reflectance] = Step::ALL.map(|step| calibration.has(step));
            json!({ "even_light": even_light, "scale": scale, "reflectance": reflectance, "made": calibration.made() })
        });
        json!({
            "tone": tone,
            "channel": if self.picture.red.is_some() { "red" } else { "grey" },
            "dpi": self.settings.dpi_of(&self.picture).map(|dpi| number(dpi as f32)),
            "paper": paper.map(|paper| number(paper.fraction())),
            "calibration": calibration,
        })
    }
}

fn symbol_json(VerifiedSymbol { found, assessment }: &VerifiedSymbol, minimum: Grade, profiles: bool) -> Value {
    let picture = &assessment.picture;
    let mut symbol = json!({
        "symbology": found.decoded.symbology.family(),
        "text": found.decoded.text,
        "bytes_hex": found.decoded.bytes_hex(),
        "grade": assessment.grade(),
        "verdict": assessment.verdict(minimum),
        "corners": assessment.grading().map_or(found.outline, |grading| grading.outline).corners().map(point),
        "picture": {
            "module_pixels": number(picture.module_pixels),
            "blur": number(picture.blur),
            "finest_module_mm": picture.finest_module.map(millimetres),
            "problems": picture.problems.iter().map(|problem| worded(problem, [("message", problem.message())])).collect::<Value>(),
        },
    });
    let rest = match &assessment.outcome {
        Ok(grading) => grading_json(grading, profiles),
        Err(problem) => json!({ "reason": problem.message().to_string(), "print_growth": null, "parameters": {} }),
    };
    if let (Value::Object(symbol), Value::Object(rest)) = (&mut symbol, rest) {
        symbol.extend(rest);
    }
    symbol
}

fn grading_json(grading: &Grading, profiles: bool) -> Value {
    let (measured, zones) = (grading.measurements, grading.measurements.quiet_zones);
    let zone = |zone: QuietZone| worded(&zone, []);
    let codewords = grading.codewords.as_ref().map(|map| {
        let states =
            map.cells.chunks(map.columns).map(|row| row.iter().map(|cell| json!(cell.state)).collect::<Value>());
        json!({ "rows": map.rows, "columns": map.columns, "budget": map.budget, "map": states.collect::<Value>() })
    });
    let cause = |cause: &Cause| worded(cause, [("message", cause.message()), ("cure", cause.cure())]);
    json!({
        "formal_grade": grading.formal(),
        "letter": grading.grade.letter(),
        "basis": grading.basis,
        "method": "ISO/IEC 15416:2016, ISO/IEC 15415:2011",
        "limiting": grading.limiting().map(|reading| reading.parameter),
        "parameters": readings(&grading.parameters, true),
        "print_growth": measured.print_growth.map(number),
        "module_mm": measured.module.map(millimetres),
        "height_modules": number(measured.height_modules),
        "ratio": measured.ratio.map(number),
        "quiet_zones": {
            "required": number(zones.required),
            "left": zone(zones.left),
            "right": zone(zones.right),
            "top": zones.top.map(zone),
            "bottom": zones.bottom.map(zone),
        },
        "aperture_mm": grading.aperture.map(|aperture| aperture.get()),
        "aperture_modules": number(grading.aperture_modules),
        "light": match grading.light {
            Light::Unknown => Value::Null,
            Light::White => json!("white"),
            Light::Peak(wavelength) => json!(wavelength.get()),
        },
        "causes": grading.causes.iter().map(cause).collect::<Value>(),
        "notes": grading.notes.iter().map(|note| worded(note, [("message", note.message())])).collect::<Value>(),
        "codewords": codewords,
        "scans": grading.scans.iter().map(|scan| scan_json(scan, profiles)).collect::<Value>(),
    })
}

fn scan_json(scan: &Scan, profiles: bool) -> Value {
    let mut value = json!({
        "grade": scan.grade,
        "from": point(scan.from),
        "to": point(scan.to),
        "threshold": number(scan.threshold),
        "parameters": readings(&scan.readings, false),
    });
    if profiles {
        value["profile"] = scan.profile.iter().copied().map(number).collect();
        value["edges"] = scan.edges.iter().copied().map(number).collect();
    }
    value
}

fn readings(readings: &[Reading], with_trust: bool) -> Map<String, Value> {
    let entry = |reading: &Reading| {
        let mut value = json!({ "value": reading.value.map(number), "grade": reading.grade });
        if with_trust {
            value["trust"] = json!(reading.trust);
        }
        (json!(reading.parameter).as_str().unwrap_or_default().to_owned(), value)
    };
    readings.iter().map(entry).collect()
}

/// The item's code and facts, and its words in the current language.
fn worded<const N: usize>(item: &impl Serialize, words: [(&str, Message); N]) -> Value {
    let Value::Object(mut fields) = json!(item) else { return Value::Null };
    for value in fields.values_mut() {
        *value = value.as_f64().map_or(value.clone(), |fact| number(fact as f32).into());
    }
    fields.extend(words.map(|(name, message)| (name.to_owned(), message.to_string().into())));
    fields.into()
}

/// Three places: more would claim a precision that no picture has.
fn number(value: f32) -> f64 {
    (f64::from(value) * 1000.0).round() / 1000.0 + 0.0
}

fn millimetres(length: Length) -> f64 {
    number(length.as_mm() as f32)
}

fn point(point: Point) -> Value {
    let tenths = |value: f32| (f64::from(value) * 10.0).round() / 10.0;
    json!([tenths(point.x), tenths(point.y)])
}
