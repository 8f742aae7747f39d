//! SVG at exact size, with text kept as text.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::page::{GlyphRun, Mark, Page, Picture, Segment, Shape, Transform};
use crate::units::Resolution;

/// Viewers round very small font sizes, so text is set large and scaled down.
const EM: f32 = 100.0;

pub fn write(page: &Page, title: &str, out: &mut impl Write) -> io::Result<()> {
    let (width, height) = (page.size.width.as_mm() as f32, page.size.height.as_mm() as f32);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" "#)?;
    writeln!(out, r#"width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">"#)?;
    writeln!(out, "<title>{}</title>", escaped(title))?;
    // Without paper behind them, bars cannot be read in a viewer whose own background is dark.
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#ffffff"/>"##)?;
    let Resolution { across, down } = page.resolution;
    writeln!(out, r#"<g transform="scale({:.9} {:.9})">"#, across.per_mm().recip(), down.per_mm().recip())?;
    for item in &page.items {
        match &item.mark {
            Mark::Bars(bars) => {
                write!(out, r#"<path fill="{}" d=""#, bars.colour)?;
                for bar in &bars.rects {
                    write!(out, "M{} {}h{}v{}h{}z", bar.x, bar.y, bar.width, bar.height, -bar.width)?;
                }
                writeln!(out, r#""/>"#)?;
            }
            Mark::Glyphs(run) => write_text(run, page.resolution, out)?,
            Mark::Shape(shape) => write_shape(shape, out)?,
            Mark::Picture(picture) => write_picture(picture, out)?,
        }
    }
    writeln!(out, "</g>\n</svg>")
}

fn write_text(run: &GlyphRun, resolution: Resolution, out: &mut impl Write) -> io::Result<()> {
    let (line, style) = (&run.line, run.line.font.style());
    let family = line.font.family().replace(['\'', '\\'], "");
    let transform = matrix(run.dots_from_ems(resolution).pre_scale(EM.recip(), EM.recip()));
    // A viewer picks a face and orders the letters by its own rules. Where it may differ from us, the letters are
    // drawn as outlines, and the text lies unseen over them to be found and copied.
    let is_in_order = line.glyphs.is_sorted_by_key(|glyph| glyph.cluster.start) && !line.right_to_left;
    let is_outlined = !(is_in_order && line.font.is_plain());
    if is_outlined {
        write_shape(&run.outline(resolution), out)?;
    }
    write!(out, r#"<text xml:space="preserve" transform="{transform}" fill="{}" font-size="{EM}""#, run.colour)?;
    if is_outlined {
        write!(out, r#" fill-opacity="0""#)?;
    }
    if line.right_to_left {
        write!(out, r#" direction="rtl" text-anchor="end""#)?;
    }
    write!(out, r#" font-family="'{}', sans-serif""#, escaped(&family))?;
    if style.bold {
        write!(out, r#" font-weight="bold""#)?;
    }
    if style.italic {
        write!(out, r#" font-style="italic""#)?;
    }
    // Each letter keeps its place even in a viewer that lacks the font, where letters and glyphs go one to one.
    if line.glyphs.iter().map(|glyph| glyph.cluster.start).eq(line.text.char_indices().map(|(at, _)| at)) {
        let places: Vec<_> = line.glyphs.iter().map(|glyph| format!("{:.1}", glyph.x * EM)).collect();
        write!(out, r#" x="{}""#, places.join(" "))?;
    } else {
        write!(out, r#" textLength="{:.1}""#, line.width * EM)?;
    }
    writeln!(out, ">{}</text>", escaped(&line.text))
}

fn write_shape(shape: &Shape, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"<path fill="{}" d=""#, shape.colour)?;
    for segment in &shape.segments {
        match segment {
            Segment::Move(to) => write!(out, "M{} {}", to.x, to.y),
            Segment::Line(to) => write!(out, "L{} {}", to.x, to.y),
            Segment::Cubic(a, b, to) => write!(out, "C{} {} {} {} {} {}", a.x, a.y, b.x, b.y, to.x, to.y),
            Segment::Close => write!(out, "Z"),
        }?;
    }
    writeln!(out, r#""/>"#)
}

fn write_picture(picture: &Picture, out: &mut impl Write) -> io::Result<()> {
    let (width, height) = picture.raster.size();
    if width * height == 0 {
        return Ok(());
    }
    let pixels: Vec<_> = (0..height).flat_map(|y| (0..width).flat_map(move |x| picture.raster.rgba(x, y))).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&pixels)?;
    let transform = matrix(picture.dots_from_unit().pre_scale((width as f32).recip(), (height as f32).recip()));
    write!(out, r#"<image width="{width}" height="{height}" transform="{transform}" "#)?;
    writeln!(out, r#"xlink:href="data:image/png;base64,{}"/>"#, BASE64_STANDARD.encode(file))
}

fn matrix(Transform { sx, ky, kx, sy, tx, ty }: Transform) -> String {
    format!("matrix({sx} {ky} {kx} {sy} {tx} {ty})")
}

/// Safe both between tags and in an attribute.
fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            // XML 1.0, 2.2, allows these in no form.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(character),
        }
    }
    safe
}
