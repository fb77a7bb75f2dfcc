//! A sheet's cutting order, drawn over its parts.

use nest_geom::Point;
use nest_stock::Stroke;

use crate::curves::{Affine, Trace};
use crate::formats::svg::{elements, number, pair};
use crate::toolpath::ToolPath;

/// The style sheet shows the order while this is ticked.
pub(super) const SWITCH: &str = "<label><input type=\"checkbox\"> Show the cutting order\
    <span>: numbered at each pierce, from blue to red, with travel dashed</span></label>";

/// The hues of the first cut and of the last.
const HUES: [f64; 2] = [230.0, 0.0];
/// Numbers are at most this share of the sheet's longer side high.
const LARGEST_NUMBER: f64 = 1.0 / 110.0;

/// `size` is that of the sheet.
pub(super) fn drawing(path: &ToolPath, size: Point, map: &Affine) -> String {
    let cuts: Vec<&Stroke> = path.strokes.iter().filter(|stroke| stroke.is_cut()).collect();
    let start = |stroke: &Stroke| map.point(stroke.curves[0].start());
    let end = |stroke: &Stroke| map.point(stroke.curves[stroke.curves.len() - 1].end());
    let travel: String =
        path.strokes.windows(2).map(|it| format!("M{}L{}", pair(end(&it[0])), pair(start(&it[1])))).collect();
    let height = (LARGEST_NUMBER * size.x.max(size.y)).min(0.2 * (size.x * size.y / cuts.len() as f64).sqrt());
    let mut lines = String::new();
    let mut numbers = String::new();
    for (rank, cut) in cuts.iter().enumerate() {
        let hue = HUES[0] + (HUES[1] - HUES[0]) * rank as f64 / cuts.len().saturating_sub(1).max(1) as f64;
        let at = start(cut);
        let pierce = format!("cx=\"{}\" cy=\"{}\" r=\"{}\"", number(at.x), number(at.y), number(0.18 * height));
        let data = elements::path_data(cut, map);
        lines += &format!("<g color=\"hsl({hue:.0} 85% 40%)\"><path d=\"{data}\"/><circle {pierce}/></g>\n");
        numbers += &elements::caption(&(rank + 1).to_string(), at + Point::new(0.25, -0.25) * height, height);
    }
    format!("<g class=\"order\"><path class=\"travel\" d=\"{travel}\"/>\n{lines}{numbers}</g>\n")
}
