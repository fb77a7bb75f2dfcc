//! Cuts a sheet, piece by piece, and judges what falls out of it.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::overlay::FloatOverlay;

use crate::file::Path;
use crate::plane::{At, Piece, Ring, area, contains, distance, distance_to_edge, edges};

/// How far a part may be from its drawing.
const TOLERANCE: f64 = 0.02;
/// The tool is this much wider on each side, so that cuts that just meet leave no hair.
const EXCESS: f64 = 0.003;
/// The sheet reaches this far from the origin, which puts a frame around all parts.
const FAR: f64 = 5000.0;

/// A part as it was drawn, where the layout has it.
pub struct Wanted {
    /// The outline first. Each has the material on its left.
    pub rings: Vec<Ring>,
    pub inside: At,
}

/// All that is wrong with cutting `paths` with a tool of this `kerf`.
pub fn faults(paths: &[Path], kerf: f64, wanted: &[Wanted]) -> Vec<String> {
    let mut faults = Vec::new();
    let markings = paths.iter().take_while(|path| path.layer == "ENGRAVE").count();
    if markings != wanted.len() || paths[markings..].iter().any(|path| path.layer != "CUT") {
        faults.push(format!("{markings} markings come first, of {}", wanted.len()));
    }
    let cuts: Vec<Piece> = paths[markings..].iter().flat_map(|path| path.pieces.iter().copied()).collect();
    faults.extend(cut_twice(&cuts).map(|at| format!("cut twice at {at:?}")));

    let sheet = vec![[[-FAR, -FAR], [FAR, -FAR], [FAR, FAR], [-FAR, FAR]].map(At::from).to_vec()];
    let mut held = sheet.clone();
    let mut loose: Vec<Vec<Ring>> = Vec::new();
    for cut in &cuts {
        if loose.iter().any(|piece| contains(piece, cut.at(0.5))) && cut.length() > 2.0 * kerf {
            faults.push(format!("a loose piece is cut at {:?}", cut.at(0.5)));
        }
        let mut pieces = without(&held, &cut.swept(kerf / 2.0 + EXCESS));
        pieces.sort_by(|a, b| area(&a[0]).total_cmp(&area(&b[0])));
        held = pieces.pop().unwrap();
        loose.extend(pieces);
    }
    // Any part comes free a little before its cut ends, when the tool meets a kerf. Its shape is that after all cuts.
    let all_kerfs: Vec<Ring> = cuts.iter().flat_map(|cut| cut.swept(kerf / 2.0 + EXCESS)).collect();
    let mut loose = without(&sheet, &all_kerfs);
    loose.retain(|piece| area(&piece[0]) < FAR * FAR);
    for (index, part) in wanted.iter().enumerate() {
        let at = part.inside;
        let Some(rank) = loose.iter().position(|piece| contains(piece, at)) else {
            faults.push(format!("part {index} at {at:?} is not freed"));
            continue;
        };
        faults
            .extend(departure(&loose[rank], part, kerf).map(|at| format!("part {index} is off its drawing at {at:?}")));
    }
    faults
}

fn without(material: &[Ring], kerf: &[Ring]) -> Vec<Vec<Ring>> {
    let plain = |rings: &[Ring]| rings.iter().map(|ring| ring.iter().map(|at| [at.x, at.y]).collect()).collect();
    let [material, kerf]: [Vec<Vec<[f64; 2]>>; 2] = [plain(material), plain(kerf)];
    let mut overlay = FloatOverlay::<[f64; 2], i64>::from_subj_and_clip(&material, &kerf);
    let shapes = overlay.overlay(OverlayRule::Difference, FillRule::NonZero).into_iter();
    shapes.map(|shape| shape.into_iter().map(|ring| ring.into_iter().map(At::from).collect()).collect()).collect()
}

/// A place where the piece is not as it was drawn. No round tool gets into an inside corner.
fn departure(piece: &[Ring], part: &Wanted, kerf: f64) -> Option<At> {
    let mut inside_corners = Vec::new();
    for ring in &part.rings {
        let turns = edges(ring).zip(edges(ring).skip(1).chain(edges(ring)));
        let sharp = turns.filter(|([a, b], [_, c])| (b - a).normalize().perp(&(c - b).normalize()) < -0.5);
        inside_corners.extend(sharp.map(|([_, corner], _)| corner));
    }
    let is_reached = |at: &At| inside_corners.iter().all(|corner| (corner - at).norm() > kerf / 2.0 + TOLERANCE);
    let off = |one: &[Ring], other: &[Ring]| {
        let samples = one.iter().flat_map(|ring| edges(ring)).flat_map(|[from, to]| [from, (from + to) / 2.0]);
        samples.filter(is_reached).find(|&at| distance(at, other) > TOLERANCE)
    };
    off(piece, &part.rings).or_else(|| off(&part.rings, piece))
}

fn cut_twice(cuts: &[Piece]) -> Option<At> {
    for (index, cut) in cuts.iter().enumerate() {
        for earlier in cuts[..index].iter().filter(|earlier| (earlier.bulge == 0.0) == (cut.bulge == 0.0)) {
            let ends = if cut.bulge == 0.0 {
                vec![cut.from, cut.to, earlier.from, earlier.to]
            } else {
                vec![cut.at(0.3), cut.at(0.7)]
            };
            let is_on = |piece: &Piece, at: At| {
                piece.points(0.0).windows(2).any(|it| distance_to_edge(at, [it[0], it[1]]) < 0.004)
            };
            let is_near = |at: &At| (at - earlier.from).norm() <= (earlier.to - earlier.from).norm() + 1.0;
            let on_both: Vec<At> =
                ends.into_iter().filter(|at| is_near(at) && is_on(earlier, *at) && is_on(cut, *at)).collect();
            if on_both.iter().any(|at| (at - on_both[0]).norm() > 0.1) {
                return Some(on_both[0]);
            }
        }
    }
    None
}
