mod entities;
mod flat;
mod pens;
mod polyline;
mod tables;
mod tags;

use std::collections::BTreeSet;

use nest_geom::Point;
use nest_stock::{Artwork, Pen, Placement};

use self::entities::Entities;
pub(crate) use self::flat::write_flat;
use self::pens::Pens;
pub(crate) use self::pens::WIDEST_LINE;
use self::tables::Tables;
use self::tags::Tags;
use super::{PART_BLOCK, strings};
use crate::curves::Affine;
use crate::plot::{self, Plot};

/// `$INSUNITS` for millimetres.
const MILLIMETRES: u8 = 4;

/// A layout with a block for each kind of part, and an insert for each copy. One in cutting order has no blocks.
pub(crate) fn write(plot: &Plot) -> String {
    let mut tags = Tags::default();
    let mut tables =
        Tables { pens: Pens::default(), blocks: Vec::new(), view: plot.bounds, plot_style: tags.new_handle() };
    // The header and the tables list what the later sections use, so they are made last.
    let blocks = tags.section("BLOCKS", |tags| blocks(plot, tags, &mut tables));
    let model_space = tables.blocks[0].1;
    let entities =
        tags.section("ENTITIES", |tags| sheets(plot, Entities { tags, pens: &mut tables.pens, block: model_space }));
    let objects = tags.section("OBJECTS", |tags| tables.write_objects(tags));
    let listed = tags.section("CLASSES", |_| {}) + &tags.section("TABLES", |tags| tables.write(tags));
    let header = tags.section("HEADER", |tags| {
        let version = if tables.pens.has_true_colour { "AC1018" } else { "AC1015" };
        let seed = tags.new_handle();
        tags.tag(9, "$ACADVER")
            .tag(1, version)
            .tag(9, "$DWGCODEPAGE")
            .tag(3, "ANSI_1252")
            .tag(9, "$HANDSEED")
            .tag(5, seed);
        tags.tag(9, "$INSUNITS").tag(70, MILLIMETRES).tag(9, "$MEASUREMENT").tag(70, 1);
        tags.tag(9, "$EXTMIN").point(10, plot.bounds.min).tag(9, "$EXTMAX").point(10, plot.bounds.max);
    });
    [header, listed, blocks, entities, objects, std::mem::take(&mut tags.tag(0, "EOF").text)].concat()
}

/// A flipped part has a block of its own, since many cutting programs get the arcs of a mirrored insert wrong.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Variant {
    part: usize,
    mirrored: bool,
}

impl Variant {
    fn of(placed: &Placement) -> Self {
        Self { part: placed.part.0, mirrored: placed.pose.mirrored }
    }

    fn block_name(&self, plot: &Plot) -> String {
        let name = plot.job.parts[self.part].name.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        format!("{PART_BLOCK}{}{}_{name:.40}", self.part + 1, if self.mirrored { "M" } else { "" })
    }
}

fn blocks(plot: &Plot, tags: &mut Tags, tables: &mut Tables) {
    let mut add = |name: String, description: Option<&str>, lines: &Artwork| {
        let block = tags.new_handle();
        tags.object("BLOCK", block).tag(100, "AcDbEntity").tag(8, 0).tag(100, "AcDbBlockBegin");
        tags.tag(2, &name).tag(70, 0).point(10, Point::ZERO).tag(3, &name).tag(1, "");
        description.inspect(|words| _ = tags.tag(4, strings::escape(words)));
        Entities { tags, pens: &mut tables.pens, block }.artwork(lines);
        tags.object("ENDBLK", block).tag(100, "AcDbEntity").tag(8, 0).tag(100, "AcDbBlockEnd");
        tables.blocks.push((name, block));
    };
    for name in ["*Model_Space", "*Paper_Space"] {
        add(name.into(), None, &Artwork::default());
    }
    if plot.is_in_order() {
        return;
    }
    for variant in plot.layout.placements().map(Variant::of).collect::<BTreeSet<_>>() {
        let flip = Affine::scale(if variant.mirrored { -1.0 } else { 1.0 }, 1.0);
        add(
            variant.block_name(plot),
            Some(&plot.job.parts[variant.part].name),
            &flip.artwork(&plot.lines(variant.part, variant.mirrored)),
        );
    }
}

fn sheets(plot: &Plot, mut entities: Entities) {
    for panel in &plot.panels {
        let stock = plot::of_stock(&plot.job.stocks[panel.sheet.stock.0], &panel.frame).concat();
        entities.artwork(&Affine::shift(panel.shift).artwork(&Artwork::new(stock, Vec::new())));
        if panel.path.is_some() {
            for (lines, map) in plot.contents(panel) {
                entities.artwork(&map.then(&Affine::shift(panel.shift)).artwork(&lines));
            }
            continue;
        }
        for placed in &panel.sheet.placements {
            let tags = entities
                .start("INSERT", "AcDbBlockReference", &Pen::default())
                .tag(2, Variant::of(placed).block_name(plot));
            tags.point(10, placed.pose.translation + panel.shift)
                .number(50, placed.pose.rotation.normalised().to_degrees());
        }
    }
    entities.artwork(plot.overlay);
}
