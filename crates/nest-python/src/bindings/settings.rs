//! Keywords as the settings of the front door.

use std::time::Duration;

use nest_io::{Frame, Grouping};
use nest_shop::{Feed, Leftover, Machine, Reader, Settings, Split, Start, Writing, values};
use pyo3::prelude::*;

use super::input::Input;
use super::keywords::Keywords;
use super::stock::Stock;

const FRAMES: [(&str, Frame); 2] = [("sheet", Frame::Sheet), ("part", Frame::Part)];
const GROUPINGS: [(&str, Grouping); 4] =
    [("False", Grouping::None), ("True", Grouping::Groups), ("groups", Grouping::Groups), ("file", Grouping::File)];
const LEFTOVERS: [(&str, Leftover); 3] =
    [("end", Leftover::End), ("side", Leftover::Side), ("corner", Leftover::Corner)];
const FEEDS: [(&str, Feed); 4] = [
    ("automatic", Feed::Automatic),
    ("hand-circles", Feed::HandCircles),
    ("hand-shapes", Feed::HandShapes),
    ("hand-repeated", Feed::HandRepeated),
];

pub fn settings(keywords: &Keywords<'_, '_>) -> PyResult<Settings> {
    let mut settings = settings_without_rotation(keywords)?;
    if let Some(rotation) = keywords.parsed("rotate", nest_io::parse_rotation)? {
        settings.reader = settings.reader.rotation(rotation);
    }
    Ok(settings)
}

/// A guillotine pattern has its own meaning for `rotate`.
pub fn settings_without_rotation(keywords: &Keywords<'_, '_>) -> PyResult<Settings> {
    let mut settings = Settings::new();
    settings.reader = with_garments(keywords, reader(keywords)?)?;
    settings.material = keywords.text("material")?;
    settings.no_holes = keywords.is_on("no_holes")?;
    set_stock(keywords, &mut settings)?;
    set_gaps(keywords, &mut settings)?;
    set_search(keywords, &mut settings)?;
    set_files(keywords, &mut settings)?;
    settings.writing = writing(keywords, Writing::default())?;
    Ok(settings)
}

fn reader(keywords: &Keywords<'_, '_>) -> PyResult<Reader> {
    let mut reader = Reader::new()
        .frame(keywords.choice("frame", &FRAMES)?.unwrap_or_default())
        .grouping(keywords.choice("group", &GROUPINGS)?.unwrap_or_default())
        .skip_bad(keywords.is_on("skip_bad")?)
        .mirror(keywords.is_on("mirror")?);
    if let Some(unit) = keywords.parsed("units", str::parse)? {
        reader = reader.unit(unit);
    }
    if let Some(dpi) = keywords.parsed("dpi", values::above_zero)? {
        reader = reader.dpi(dpi);
    }
    if let Some(gap) = keywords.parsed("join", values::length)? {
        reader = reader.join(gap);
    }
    let pens = |name| keywords.object::<Vec<String>>(name).map(Option::unwrap_or_default);
    for choice in pens("cut")? {
        reader = reader.cut(choice);
    }
    for choice in pens("engrave")? {
        reader = reader.engrave(choice);
    }
    for choice in pens("ignore")? {
        reader = reader.ignore(choice);
    }
    Ok(reader)
}

fn with_garments(keywords: &Keywords<'_, '_>, mut reader: Reader) -> PyResult<Reader> {
    let items = |name| keywords.object::<Vec<String>>(name).map(Option::unwrap_or_default);
    for item in items("sizes")? {
        let (size, garments) =
            values::size_count(&item).map_err(|cause| keywords.refusal(format!("sizes: {cause}")))?;
        reader = reader.size(size, garments);
    }
    for item in items("piece")? {
        let (name, quantity) =
            values::piece_quantity(&item).map_err(|cause| keywords.refusal(format!("piece: {cause}")))?;
        reader = reader.piece(name, quantity);
    }
    Ok(reader.pairs(!keywords.is_on("no_pairs")?))
}

fn set_stock(keywords: &Keywords<'_, '_>, settings: &mut Settings) -> PyResult<()> {
    let stock: Vec<Stock> = keywords.object("stock")?.unwrap_or_default();
    settings.stock = stock.into_iter().map(|stock| stock.0).collect();
    settings.fill = keywords.is_on("fill")?;
    settings.leftover = keywords.choice("leftover", &LEFTOVERS)?;
    Ok(())
}

fn set_gaps(keywords: &Keywords<'_, '_>, settings: &mut Settings) -> PyResult<()> {
    settings.spacing = keywords.parsed("spacing", values::length)?;
    settings.margin = keywords.parsed("margin", values::length)?;
    settings.kerf = keywords.parsed("kerf", values::length)?;
    settings.common_cuts = keywords.yes_or_no("common_cuts")?;
    settings.common_length = keywords.parsed("common_length", values::length_above_zero)?;
    settings.thickness = keywords.parsed("thickness", values::length_above_zero)?;
    settings.feed = keywords.choice("feed", &FEEDS)?.unwrap_or_default();
    keywords.refuse_unless("common_length", settings.common_cuts == Some(true), "needs common_cuts=True")?;
    keywords.refuse_unless("feed", settings.thickness.is_some(), "needs a thickness")
}

fn set_search(keywords: &Keywords<'_, '_>, settings: &mut Settings) -> PyResult<()> {
    settings.time = keywords.parsed("time", values::zero_or_more)?.map(Duration::from_secs_f64);
    settings.steps = keywords.whole("steps", 0..=u64::MAX)?;
    settings.target = keywords.parsed("target", density)?;
    settings.seed = keywords.whole("seed", 0..=u64::MAX)?.unwrap_or(0);
    settings.threads = keywords.whole("threads", 0..=values::MOST_THREADS as usize)?.unwrap_or(0);
    settings.strategy = keywords.parsed("strategy", str::parse)?.unwrap_or_default();
    let improved = keywords.object("start")?.map(|layout: Input| Start::Improve(layout.0));
    let kept = keywords.object("keep")?.map(|layout: Input| Start::Keep(layout.0));
    keywords.refuse_unless("keep", improved.is_none(), "does not go with start")?;
    settings.start = improved.or(kept);
    Ok(())
}

/// Up to 1 it is a share, as a layout's figures are. Above that it is a percentage, as the flag's is.
fn density(text: &str) -> Result<f64, String> {
    let is_share = values::above_zero(text).is_ok_and(|share| share <= 1.0);
    Ok(values::percent(text)? / if is_share { 1.0 } else { 100.0 })
}

pub fn set_files(keywords: &Keywords<'_, '_>, settings: &mut Settings) -> PyResult<()> {
    settings.outputs = keywords.object("output")?.unwrap_or_default();
    settings.remnant = keywords.object("remnant")?;
    settings.split = match (keywords.is_on("per_sheet")?, keywords.is_on("per_pattern")?) {
        (true, true) => return Err(keywords.refusal("per_pattern does not go with per_sheet")),
        (true, false) => Some(Split::Sheets),
        (false, true) => Some(Split::Patterns),
        (false, false) => None,
    };
    Ok(())
}

/// What no keyword names stays as in `writing`.
pub fn writing(keywords: &Keywords<'_, '_>, mut writing: Writing) -> PyResult<Writing> {
    writing.flat = keywords.yes_or_no("flat")?.unwrap_or(writing.flat);
    writing.labels = keywords.yes_or_no("labels")?.unwrap_or(writing.labels);
    writing.sparrow = keywords.yes_or_no("sparrow")?.unwrap_or(writing.sparrow);
    writing.sequence = keywords.yes_or_no("sequence")?.unwrap_or(writing.sequence);
    writing.machine = machine(keywords)?.or(writing.machine);
    Ok(writing)
}

fn machine(keywords: &Keywords<'_, '_>) -> PyResult<Option<Machine>> {
    let speed = keywords.parsed("speed", values::speed)?;
    let travel_speed = keywords.parsed("travel_speed", values::speed)?;
    let pierce_time = keywords.parsed("pierce_time", values::zero_or_more)?.unwrap_or(0.0);
    keywords.refuse_unless("travel_speed", speed.is_some(), "needs a speed")?;
    keywords.refuse_unless("pierce_time", speed.is_some(), "needs a speed")?;
    let machine = |speed| Machine::new(speed).with_travel_speed(travel_speed.unwrap_or(speed));
    Ok(speed.map(|speed| machine(speed).with_pierce_time(pierce_time)))
}
