//! Tables 4-1 and 4-2: the cluster of Cheng and Rao's product, and its nesting vectors.

use anyhow::Result;

use super::patterns::{Pattern, vector_name};
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};

const PATTERN: Pattern = Pattern { job: "cheng_rao", stock: 0 };

/// Each object's x, y and orientation in degrees.
const POSES: [[f64; 3]; 8] = [
    [0.305, -2.808, 6.922],
    [2.723, 1.155, -49.388],
    [-1.196, -0.911, 52.126],
    [-0.138, 0.985, -3.821],
    [1.737, -0.717, -11.513],
    [0.973, 0.707, 5.641],
    [0.451, -0.904, 92.524],
    [1.088, -0.346, 106.560],
];

const VECTORS: [[f64; 2]; 3] = [[1.917, -5.238], [5.586, 1.060], [3.669, 6.298]];

pub fn table_4_1(_: Profile) -> Result<Table> {
    let series = PATTERN.plain()?;
    let columns = ["x", "y", "Degrees"];
    let mut table = Table::new("The cluster of cheng_rao", &["Object", "Rotation"], columns);
    for (object, pose) in (1..).zip(POSES) {
        let figure = |(paper, column)| Figure::both(paper, series.mean(&format!("object {object} {column}")));
        table.push(Row::new(&[&object.to_string(), "free"], pose.into_iter().zip(columns).map(figure)).decimals(3));
    }
    let spread = |centres: &[[f64; 2]]| -> f64 {
        let pairs = centres.iter().enumerate().flat_map(|(index, a)| centres[..index].iter().map(move |b| (a, b)));
        pairs.map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).sum()
    };
    let ours = series.measure(move |samples| {
        let centre = |object| ["x", "y"].map(|axis| samples[0].get(&format!("object {object} {axis}")));
        Some(spread(&(1..=POSES.len()).map(centre).collect::<Vec<_>>()))
    });
    let cost = Figure::both(spread(&POSES.map(|[x, y, _]| [x, y])), ours);
    table.push(Row::new(&["Sum of distances", "free"], [cost, Figure::default(), Figure::default()]).decimals(3));
    table.note(
        "Clustering has many local minima, so the poses need not agree. What compares is the cost that it lowers: \
         the sum of the distances between the objects, here worked out from each set of poses.",
    );
    table.note("Every profile makes the thesis's one run.");
    Ok(table)
}

pub fn table_4_2(_: Profile) -> Result<Table> {
    let series = PATTERN.plain()?;
    let columns = ["x", "y"];
    let mut table = Table::new("The nesting vectors of cheng_rao", &["Vector", "Rotation"], columns);
    for (index, vector) in VECTORS.into_iter().enumerate() {
        let name = vector_name(index);
        let figure = |(paper, axis)| Figure::both(paper, series.mean(&format!("{name} {axis}")));
        table.push(Row::new(&[&name, "free"], vector.into_iter().zip(columns).map(figure)).decimals(3));
    }
    let area = |[a, b]: [[f64; 2]; 2]| (a[0] * b[1] - a[1] * b[0]).abs();
    let ours = series.measure(move |samples| {
        Some(area([0, 1].map(|index| columns.map(|axis| samples[0].get(&format!("{} {axis}", vector_name(index)))))))
    });
    let cell = Figure::both(area([VECTORS[0], VECTORS[1]]), ours);
    table.push(Row::new(&["Area for each cluster", "free"], [cell, Figure::default()]).decimals(3));
    table.note(
        "The vectors are those of each side's own cluster. What compares is the area that the first two span, \
         here worked out from each set of vectors. Less is better.",
    );
    table.note("Every profile makes the thesis's one run.");
    Ok(table)
}
