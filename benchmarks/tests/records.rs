//! The layouts under `records/` are valid, and denser than the best published ones.

use std::path::Path;

use nest_geom::{Angle, Point, Pose};
use nest_stock::{Layout, PartId, Placement, Sheet, Stock, StockId, check};

/// Each job, its strip's exact width, and its best published density.
const RECORDS: [(&str, f64, f64); 4] =
    [("gardeyn0", 20000.0, 0.8995), ("gardeyn4", 1500.0, 0.8007), ("mao", 2550.0, 0.8687), ("marques", 104.0, 0.9202)];

fn placement(row: &str) -> Placement {
    let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
    let [item, degrees, x, y] = cells[..] else { panic!("{row}") };
    Placement::new(PartId(item as usize), Pose::new(Point::new(x, y), Angle::degrees(degrees)))
}

#[test]
#[ignore = "needs NEST_DATA"]
fn kept_layouts_are_valid_and_beat_their_records() {
    let data = std::env::var_os("NEST_DATA").expect("NEST_DATA is the folder of outside data");
    for (name, width, record) in RECORDS {
        let mut job = nest_io::read_job(Path::new(&data).join(format!("strip/{name}.json"))).unwrap();
        job.stocks = vec![Stock::roll(width)];
        let poses = std::fs::read_to_string(format!("{}/records/{name}.csv", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let layout = Layout::new(vec![Sheet::new(StockId(0), poses.lines().skip(1).map(placement).collect())]);
        assert!(check(&job, &layout).is_empty(), "{name}");
        assert!(layout.summary(&job).density > record, "{name}");
    }
}
