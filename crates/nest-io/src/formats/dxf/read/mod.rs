mod binary;
mod code_page;
mod curves;
mod fonts;
mod hatch;
mod labels;
mod line_types;
mod pattern;
mod record;
mod sections;
mod spline;
mod style;
mod walk;

use self::code_page::CodePage;
use self::pattern::PatternFile;
use self::record::Record;
use self::sections::Sections;
use self::walk::Walk;
use crate::Unit;
use crate::drawing::{Drawing, Scale};
use crate::error::{Error, ErrorKind, Result};

/// The scale that is `asked` for wins over the file's own.
pub(crate) fn read(bytes: &[u8], asked: Option<Scale>) -> Result<Drawing> {
    if bytes.starts_with(b"AC10") {
        return Err(Error::new(ErrorKind::Unsupported, "it is a DWG file: save it as DXF"));
    }
    let binary = bytes.strip_prefix(binary::SENTINEL);
    let code_page = CodePage::of(bytes);
    let text = match binary {
        Some(tags) => binary::to_text(tags, code_page)?.into(),
        None => code_page.decode(bytes),
    };
    let tags = record::tags(&text)?;
    let records = Record::all(&tags);
    let sections = Sections::new(&records)?;
    if let Some(pattern) = PatternFile::find(&sections) {
        return read_pattern(&pattern, &sections, asked, binary.is_some());
    }
    let own = own_scale(&sections, sections.is_imperial);
    // A remnant that we wrote keeps its size, whatever unit the parts beside it need.
    let is_ours = own.is_stated() && sections.entities.iter().any(|it| it.text(8) == Some(crate::layers::SHEET));
    let mut drawing = Drawing::new(asked.filter(|_| !is_ours).unwrap_or(own));
    Walk { sections: &sections, drawing: &mut drawing, open_blocks: Vec::new(), is_binary: binary.is_some() }.run()?;
    drawing.scale_to_millimetres()?;
    Ok(drawing)
}

fn read_pattern(file: &PatternFile, sections: &Sections, asked: Option<Scale>, is_binary: bool) -> Result<Drawing> {
    let is_unit_asked = asked.is_some();
    // No garment is as small as its inches are in millimetres.
    let scale = match asked {
        Some(scale) => scale,
        None => file.scale()?.unwrap_or_else(|| own_scale(sections, Some(true))),
    };
    let mut drawing = Drawing::new(scale);
    let mut walk = Walk { sections, drawing: &mut drawing, open_blocks: Vec::new(), is_binary };
    drawing.pattern = Some(file.read(&mut walk, is_unit_asked)?);
    drawing.scale_to_millimetres()?;
    Ok(drawing)
}

fn own_scale(sections: &Sections, is_imperial: Option<bool>) -> Scale {
    let code = sections.unit_code;
    match Unit::from_dxf_code(code) {
        Some(unit) => Scale::stated(unit),
        None if code == 0 => Scale::unstated("mm, assumed because the file states no unit", is_imperial),
        None => {
            Scale::doubtful(1.0, format!("mm, assumed because $INSUNITS {code} is of no use; --units changes that"))
        }
    }
}
