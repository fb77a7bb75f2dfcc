//! Goes through the entities, and into the blocks that they insert.

use nest_geom::{Angle, Point};
use nest_stock::{Font, Label};

use super::record::Record;
use super::sections::{Block, Sections, key};
use super::style::Style;
use super::{curves, hatch, labels};
use crate::curves::Affine;
use crate::drawing::{Drawing, Owner};
use crate::error::{Error, Result};
use crate::formats::dxf::{PART_BLOCK, strings};
use crate::limits;

const INVISIBLE_ATTRIBUTE: i64 = 1;
const CONSTANT_ATTRIBUTE: i64 = 2;
const EXTERNAL_BLOCK: i64 = 4;
const GRADIENT: i64 = 1;

/// What an insert hands down to the entities of its block.
#[derive(Clone)]
struct Context {
    map: Affine,
    style: Style,
    owner: Owner,
}

pub(super) struct Walk<'a> {
    pub sections: &'a Sections<'a>,
    pub drawing: &'a mut Drawing,
    /// The blocks that are being expanded, the outermost first.
    pub open_blocks: Vec<String>,
    pub is_binary: bool,
}

impl Walk<'_> {
    /// Reads model space, or paper space if that is all there is.
    pub fn run(&mut self) -> Result<()> {
        let context = Context { map: Affine::identity(), style: Style::default(), owner: Owner::default() };
        let is_on_paper = |entity: &[Record]| entity[0].integer(67) == Ok(1);
        let has_model = !with_vertices(&self.sections.entities).all(is_on_paper);
        let mut shown = with_vertices(&self.sections.entities).filter(|entity| is_on_paper(entity) != has_model);
        shown.try_for_each(|entity| self.visit(entity, &context))
    }

    fn visit(&mut self, records: &[Record], context: &Context) -> Result<()> {
        let entity = &records[0];
        let size = records.iter().map(Record::size).sum::<usize>() + context.style.pen.layer.len();
        self.drawing.count_element(size)?;
        self.entity(entity, &records[1..], context).map_err(|error| error.first_at(|| self.place_of(entity)))
    }

    pub fn place_of(&self, entity: &Record) -> String {
        let line = entity.0[0].line;
        let place = if self.is_binary { format!("tag {}", line.div_ceil(2)) } else { format!("line {line}") };
        format!("{place}, {:.40}", entity.kind())
    }

    /// Reads the `wanted` entities of a block into a new group, and returns its number.
    pub fn piece(&mut self, block: &Block, map: &Affine, wanted: impl Fn(&Record) -> bool) -> Result<usize> {
        let group = self.drawing.add_group("", Angle::ZERO)?;
        let context = Context { map: *map, style: Style::default(), owner: Owner { group, ..Owner::default() } };
        for entity in with_vertices(block.entities).filter(|entity| wanted(&entity[0])) {
            self.visit(entity, &context)?;
        }
        Ok(group)
    }

    fn entity(&mut self, entity: &Record, vertices: &[Record], context: &Context) -> Result<()> {
        let kind = entity.kind();
        if matches!(kind, "SEQEND" | "ENDBLK" | "VIEWPORT") {
            return Ok(());
        }
        let style = Style::of(entity, &context.style, self.sections)?;
        if style.is_hidden || (style.is_off && kind != "INSERT") {
            self.drawing.skip("hidden entities");
            return Ok(());
        }
        let font =
            if kind.contains("TEXT") || kind.starts_with("ATT") { self.sections.font(entity) } else { Font::default() };
        let mut write = |mut label: Label| {
            label.pen = style.plain_pen();
            label.font = font.clone();
            self.drawing.add_label(context.owner.group, label, &context.map)
        };
        match kind {
            "ATTRIB" | "ATTDEF" if entity.integer(70)? & INVISIBLE_ATTRIBUTE != 0 => {}
            "ATTDEF" if entity.integer(70)? & CONSTANT_ATTRIBUTE == 0 => {}
            "TEXT" | "ATTRIB" | "ATTDEF" => write(labels::text(entity)?)?,
            "MTEXT" => labels::paragraphs(entity)?.try_for_each(write)?,
            "INSERT" => self.insert(entity, Context { style, ..*context })?,
            "POINT" => self.drawing.add_dot(context.owner.group, context.map.point(entity.point(10)?), &style.pen)?,
            "HATCH" | "SOLID" | "TRACE" => self.fill(entity, &style, context)?,
            _ => self.curve(entity, vertices, &style, context)?,
        }
        Ok(())
    }

    fn curve(&mut self, entity: &Record, vertices: &[Record], style: &Style, context: &Context) -> Result<()> {
        let kind = entity.kind();
        let Some((curves, plane)) = curves::curves(entity, vertices)? else {
            self.drawing.skip(&if kind == "POLYLINE" { "meshes".into() } else { format!("{kind:.40} entities") });
            return Ok(());
        };
        if curves::normal(entity)?[2].abs() < 0.999 && kind != "LINE" {
            self.drawing.note("curves that are tilted out of the xy plane are seen from above");
        }
        let map = plane.then(&context.map);
        let pen = style.line_pen(entity, self.sections, map.then(&self.drawing.scale.to_millimetres).mean_scale())?;
        self.drawing.add_figure(Owner { is_marking: style.is_marking, ..context.owner }, curves, &map, &pen)
    }

    fn fill(&mut self, entity: &Record, style: &Style, context: &Context) -> Result<()> {
        if entity.integer(450)? == GRADIENT {
            self.drawing.note("gradients are read as solid fills");
        }
        let (loops, area) = hatch::filled(entity)?;
        let map = curves::plane(entity)?.then(&context.map);
        let area = Some(self.drawing.add_area(area, &map));
        let owner = Owner { area, is_marking: style.is_marking, ..context.owner };
        let mut pen = style.plain_pen();
        pen.filled = true;
        loops.into_iter().try_for_each(|curves| self.drawing.add_figure(owner, curves, &map, &pen))
    }

    fn insert(&mut self, insert: &Record, mut context: Context) -> Result<()> {
        let name = key(insert);
        if name.starts_with("*D") {
            self.drawing.skip("DIMENSION entities");
            return Ok(());
        }
        let block = self.sections.block(&name);
        let block = block.ok_or_else(|| Error::malformed(format!("the file has no block \"{name:.60}\"")))?;
        if self.open_blocks.contains(&name) {
            return Err(Error::malformed(format!("block \"{name:.60}\" contains itself")));
        }
        self.drawing.count_element(block.head.size())?;
        if block.head.integer(70)? & EXTERNAL_BLOCK != 0 {
            self.drawing.skip("references to other files");
        }
        let part = block.head.text(4).filter(|_| name.starts_with(PART_BLOCK)).map(strings::unescape);
        self.open_blocks.push(name);
        limits::DEPTH.check(self.open_blocks.len())?;
        let [scaled, placed] = maps_of(insert, block)?;
        let placed = placed.then(&context.map);
        // An array's steps turn with the insert, but are not scaled by it.
        let step = Point::new(insert.number_or(44, 0.0)?, insert.number_or(45, 0.0)?);
        let count = |code, step: f64| insert.integer(code).map(|count| if step == 0.0 { 1 } else { count.max(1) });
        let columns = count(70, step.x)?;
        let rows = count(71, step.y)?;
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column as f64, row as f64))) {
            self.drawing.count_element(0)?;
            context.map = scaled.then(&Affine::shift(Point::new(step.x * column, step.y * row))).then(&placed);
            if let Some(part) = &part {
                context.owner.group = self.drawing.add_group(part, Angle::of(placed.x()))?;
            }
            if self.open_blocks.len() == 1 {
                context.owner.bundle = Some(self.drawing.new_bundle());
            }
            with_vertices(block.entities).try_for_each(|entity| self.visit(entity, &context))?;
        }
        self.open_blocks.pop();
        Ok(())
    }
}

/// How an insert scales its block, and then how it turns and moves it.
pub(super) fn maps_of(insert: &Record, block: &Block) -> Result<[Affine; 2]> {
    let scale = Affine::scale(insert.number_or(41, 1.0)?, insert.number_or(42, 1.0)?);
    let turned = Affine::turn(Angle::degrees(insert.number_or(50, 0.0)?)).then(&Affine::shift(insert.point(10)?));
    Ok([Affine::shift(-block.head.point(10)?).then(&scale), turned.then(&curves::plane(insert)?)])
}

/// Each entity, with the vertices that follow it.
fn with_vertices<'a>(records: &'a [Record<'a>]) -> impl Iterator<Item = &'a [Record<'a>]> {
    records.chunk_by(|_, next| next.kind() == "VERTEX")
}
