//! Prints how long it takes to put 10,000 parts on one roll in cutting order, and what that does to the travel.

use std::error::Error;
use std::time::{Duration, Instant};

use nest_io::Document;
use nest_shop::{Cutting, Input, Nester, Settings, Stock};

const TIME: Duration = Duration::from_secs(10);

fn drawing(name: &str, copies: u32) -> Input {
    Input::path(format!("{}/../datasets/{name}", env!("CARGO_MANIFEST_DIR"))).times(copies)
}

fn measured(document: &Document, layout: &nest_shop::Layout) -> Result<(Cutting, Duration), nest_io::Error> {
    let started = Instant::now();
    let cutting = document.cutting(layout)?;
    Ok((cutting, started.elapsed()))
}

fn main() -> Result<(), Box<dyn Error>> {
    let rectangles = || vec![Input::bytes("order.csv", "length,width,quantity\n120,70,4000\n90,45,3000\n60,35,3000\n")];
    let circle = r#"<svg width="60mm" viewBox="0 0 60 60"><circle cx="30" cy="30" r="30"/></svg>"#;
    let drawings = || vec![drawing("bracket.dxf", 4000), drawing("gusset.dxf", 5500), drawing("lid.svg", 500)];
    let apart = Settings::new().with_stock(Stock::roll(6000.0)).with_spacing(3.0).with_kerf(0.2).with_time(TIME);
    let common = apart.clone().with_common_cuts();
    let jobs = [
        ("Rectangles of three sizes", rectangles(), &apart),
        ("The same with common cuts", rectangles(), &common),
        ("Discs", vec![Input::bytes("disc.svg", circle).times(10_000)], &apart),
        ("Brackets, gussets and lids", drawings(), &apart),
        ("The same with common cuts", drawings(), &common),
    ];
    println!("| 10,000 parts | Time to order | Pierces | Travel | Travel as listed |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for (name, inputs, settings) in jobs {
        let nested = Nester::new(settings.clone()).solve(&inputs)?;
        let mut document = Document::new(nested.job().clone());
        let (ordered, time) = measured(&document, nested.layout())?;
        document.job.kerf = 0.0;
        document.job.common_cuts = None;
        let (listed, _) = measured(&document, nested.layout())?;
        let [travel, listed_travel] = [ordered.travel, listed.travel].map(|length| length / 1000.0);
        println!(
            "| {name} | {:.2} s | {} | {travel:.0} m | {listed_travel:.0} m |",
            time.as_secs_f64(),
            ordered.pierces
        );
    }
    Ok(())
}
