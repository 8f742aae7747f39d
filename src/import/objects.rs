//! Each kind of object.

use super::element::{Element, Notes, Version};
use super::pictures::Embedded;
use super::placement::Placement;
use super::{barcode, content, text};
use crate::i18n::{Message, excerpt, msg};
use crate::label::edit::rounded;
use crate::label::edit::{Spot, micrometres};
use crate::label::limits::MAX_OBJECTS;
use crate::label::{Attachment, Design, Kind, LineObject, Object, PictureObject, ShapeObject, Turn};
use crate::units::{Length, Rect};

pub fn add(
    design: &mut Design,
    element: Element,
    version: Version,
    pictures: &Embedded,
    notes: &mut Notes,
) -> Result<(), Message> {
    if design.objects.len() == MAX_OBJECTS {
        return Err(msg!("edit-too-many-objects", limit = MAX_OBJECTS));
    }
    let placement = Placement::of(element)?;
    let frame = Spot::default().to(Spot { x: element.length("w")?, y: element.length("h")? });
    let framed = match element.name() {
        "Object-text" => text::text(design, element, version, frame, notes)?,
        "Object-box" => shape(element, frame, notes)?.map(|(shape, frame)| (Kind::Box(shape), frame)),
        "Object-ellipse" => shape(element, frame, notes)?.map(|(shape, frame)| (Kind::Ellipse(shape), frame)),
        "Object-image" => picture(design, element, pictures, notes).map(|picture| (Kind::Picture(picture), frame)),
        "Object-barcode" => {
            barcode::symbol(design, element, version, notes)?.map(|symbol| (Kind::Symbol(symbol), frame))
        }
        "Object-line" => {
            if let Some(line) = line(element, &placement, notes)? {
                design.add(line);
            }
            None
        }
        other => {
            notes.add(msg!("import-unknown", name = excerpt(other)));
            None
        }
    };
    if let Some((kind, frame)) = framed {
        design.add(placement.object(kind, frame, notes));
    }
    if element.flag("shadow") {
        notes.add(msg!("import-shadow"));
    }
    Ok(())
}

fn thickness(element: Element) -> Result<Length, Message> {
    Ok(micrometres(if element.text_of("line_width").is_some() {
        element.length("line_width")?
    } else {
        Length::points(1.0)
    }))
}

/// gLabels draws an outline astride the frame, and ours lies inside it.
fn shape(element: Element, frame: Rect, notes: &mut Notes) -> Result<Option<(ShapeObject, Rect)>, Message> {
    let (outline, fill) = (element.colour("line_color", notes)?, element.colour("fill_color", notes)?);
    if outline.or(fill).is_none() {
        notes.add(msg!("import-invisible"));
        return Ok(None);
    }
    let thickness = if outline.is_some() { thickness(element)? } else { Length::ZERO };
    let (x, y) = (frame.x - thickness / 2.0, frame.y - thickness / 2.0);
    let shape = ShapeObject { thickness, colour: outline.unwrap_or_default(), fill, ..ShapeObject::default() };
    Ok(Some((shape, Rect { x, y, width: frame.width + thickness, height: frame.height + thickness })))
}

fn line(element: Element, placement: &Placement, notes: &mut Notes) -> Result<Option<Object>, Message> {
    let Some(colour) = element.colour("line_color", notes)? else {
        notes.add(msg!("import-invisible"));
        return Ok(None);
    };
    let [from, to] = [Spot::default(), Spot { x: element.length("dx")?, y: element.length("dy")? }]
        .map(|end| placement.on_label(end));
    let (frame, is_rising) = (rounded(from.to(to)), (to.x > from.x) != (to.y > from.y));
    let turn = if is_rising && frame.width.min(frame.height) > Length::ZERO { Turn::Right } else { Turn::None };
    Ok(Some(Object { turn, ..Object::new(Kind::Line(LineObject { thickness: thickness(element)?, colour }), frame) }))
}

fn picture(design: &Design, element: Element, pictures: &Embedded, notes: &mut Notes) -> Option<PictureObject> {
    let field = element.text_of("field").or(element.text_of("src_field")).map(|name| content::field_name(design, name));
    let file = match (&field, element.text_of("src").filter(|name| !name.is_empty())) {
        (Some(_), _) => Ok(Attachment::default()),
        (None, Some(name)) => pictures.get(name).map_err(|fault| msg!("import-picture-left-out", fault = fault)),
        (None, None) => Err(msg!("import-invisible")),
    };
    let file = file.map_err(|fault| notes.add(fault)).ok()?;
    Some(PictureObject { stretch: true, field, ..PictureObject::new(file) })
}
