//! The library as a program uses it: from memory, with warnings, progress and earlier results.

use std::sync::Mutex;

use nest_geom::Polygon;
use nest_shop::guillotine::Options;
use nest_shop::snapshot::Restorable;
use nest_shop::{
    Error, Format, Input, Job, Nested, Nester, Settings, Split, Start, Stock, StockSource, Warning, Writing,
};
use nest_stock::Part;

fn drawing(shapes: &str) -> String {
    format!("<svg width='999mm' viewBox='0 0 999 999' fill='none' stroke='red'>{shapes}</svg>")
}

fn tile() -> Input {
    Input::bytes("tile.svg", drawing("<rect width='50' height='30' rx='4'/>"))
}

fn briefly() -> Settings {
    let mut settings = Settings::new().with_steps(200);
    settings.threads = 1;
    settings
}

fn on_sheets() -> Settings {
    briefly().with_sheet(300.0, 200.0).unwrap().with_spacing(2.0)
}

#[test]
fn bytes_and_paths_give_the_same_files_and_only_a_path_is_protected() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("tile.svg"), drawing("<circle r='30'/>"));
    std::fs::write(&path, &text).unwrap();
    let [from_disk, from_memory] = [Input::path(&path), Input::bytes(&path, &text)]
        .map(|input| Nester::new(on_sheets()).solve(&[input.times(5)]).unwrap());
    assert_eq!(from_disk.summary().placed, 5);
    assert_eq!(from_disk.contents(Format::Dxf).unwrap(), from_memory.contents(Format::Dxf).unwrap());
    assert!(from_disk.save(&path).unwrap_err().to_string().contains("it is an input"));
    from_memory.save(&path).unwrap();
    assert_eq!(std::fs::read_to_string(&path).unwrap(), from_memory.contents(Format::Svg).unwrap());
}

#[test]
fn an_order_in_memory_finds_its_drawings_in_memory_and_never_on_the_disk() {
    let folder = tempfile::tempdir().unwrap();
    let (on_disk, text) = (folder.path().join("lid.svg"), drawing("<circle r='30'/>"));
    std::fs::write(&on_disk, &text).unwrap();
    let order = Input::bytes("order.csv", format!("file,quantity\n{},3\n", on_disk.display()));
    let refusal = Nester::new(on_sheets()).solve(std::slice::from_ref(&order)).unwrap_err().to_string();
    assert!(refusal.starts_with("order.csv: line 2: ") && refusal.ends_with("not among the given files"), "{refusal}");
    let nested = Nester::new(on_sheets()).solve(&[order.with_file("LID.svg", &text)]).unwrap();
    assert_eq!(nested.summary().placed, 3);
}

#[test]
fn warnings_are_values_and_progress_ends_with_the_result() {
    let (seen, last) = (Mutex::new(Vec::new()), Mutex::new(None));
    let nester = Nester::new(on_sheets()).on_warning(|warning| seen.lock().unwrap().push(warning.clone()));
    let nester = nester.on_progress(|progress| *last.lock().unwrap() = Some(progress.nested.unwrap().layout().clone()));
    let large = Input::bytes("large.svg", drawing("<rect width='500' height='400'/>"));
    let job = Input::bytes("odd.json", r#"{"name":"odd","colour":1,"items":[]}"#);
    let nested = nester.solve(&[tile().times(6), large, job]).unwrap();
    assert!(!nested.is_complete());
    assert_eq!(last.lock().unwrap().as_ref(), Some(nested.layout()));
    assert_eq!(*seen.lock().unwrap(), nested.report().warnings);
    let [Warning::Reading { file: Some(file), .. }, Warning::Oversize { part, .. }] = &nested.report().warnings[..]
    else {
        panic!("{:?}", nested.report().warnings);
    };
    assert_eq!((file.to_str(), &**part), (Some("odd.json"), "large"));
}

#[test]
fn a_result_serves_as_a_start_and_its_remnant_as_stock() {
    let first = Nester::new(on_sheets()).solve(&[tile().times(4)]).unwrap();
    assert!(Nester::new(Settings::new()).check(&first.to_input()).unwrap().faults.is_empty());
    assert!(!Nester::new(Settings::new().with_spacing(40.0)).check(&first.to_input()).unwrap().faults.is_empty());

    let mut settings = briefly();
    settings.start = Some(Start::Keep(first.to_input()));
    let second = Nester::new(settings).solve(&[tile().times(9)]).unwrap();
    let kept = second.layout().placements().filter(|placed| placed.is_pinned).map(|placed| placed.pose);
    assert!(kept.eq(first.layout().placements().map(|placed| placed.pose)));
    assert_eq!((second.summary().placed, second.job().spacing), (9, 2.0));

    for (name, format) in
        [("rest.dxf", Format::Dxf), ("rest.svg", Format::Svg), ("rest.json", Format::Json), ("rest.ron", Format::Ron)]
    {
        let mut settings = briefly();
        let input = Input::bytes(name, first.remnant(format).unwrap().unwrap());
        settings.stock.push(StockSource::Read { input, count: None, cost: None });
        let third = Nester::new(settings).solve(&[tile()]).unwrap();
        let length = third.job().stocks[0].bounds().size().x;
        assert!(third.is_complete() && (200.0..270.0).contains(&length), "{name}: {length}");
    }
}

#[test]
fn a_job_in_memory_is_solved_repeated_and_cut() {
    let job =
        [Input::job(Job::new("tiles", vec![Part::new("tile", Polygon::rectangle(100.0, 50.0).unwrap())], Vec::new()))];
    assert!(matches!(Nester::new(briefly()).solve(&job), Err(Error::BadSettings(_))));
    assert!(matches!(Nester::new(briefly().with_stock(Stock::roll(9.0))).solve(&job), Err(Error::BadInput(_))));
    let nester = Nester::new(briefly().with_sheet(300.0, 200.0).unwrap());
    assert_eq!(nester.solve(&job).unwrap().to_json()["placed"], 1);
    assert_eq!(nester.repeat(&job).unwrap().count, 12);
    assert_eq!(nester.guillotine(&job, &Options::new(300.0, 200.0)).unwrap().to_json()["placed"], 12);
    assert_eq!(nester.inspect(&job).unwrap().to_json()["part_area"], 5000.0);
}

#[test]
fn a_saved_layout_opens_only_if_it_passes_the_check() {
    let saved = |second_x: f64| {
        let text = format!(
            "(version: 1, stocks: [(shape: Roll(width: 10))],
              parts: [(quantity: 2, outline: [(0, 0), (5, 0), (5, 5), (0, 5)]), (outline: [(0, 0), (99, 0), (0, 99)])],
              layout: [(stock: 0, placements: [(part: 0, translation: (0, 0)), (part: 0, translation: ({second_x}, 0))])])"
        );
        Nester::new(Settings::new()).open(&Input::bytes("saved.ron", text))
    };
    let nested = saved(5.0).unwrap();
    assert_eq!((nested.summary().placed, nested.is_complete()), (2, false));
    assert_eq!(nested.sheet_contents(0, Format::Dxf).unwrap(), nested.contents(Format::Dxf).unwrap());
    assert!(nested.sheet_contents(1, Format::Dxf).is_err());
    assert!(saved(4.0).unwrap_err().to_string().contains("overlaps"));
}

#[test]
fn a_result_is_saved_later_and_in_another_way() {
    let folder = tempfile::tempdir().unwrap();
    let nested = Nester::new(on_sheets()).solve(&[tile().times(40)]).unwrap();
    let mut writing = Writing::default();
    writing.labels = true;
    let mut settings = Settings::new();
    settings.outputs = vec![folder.path().join("cut.dxf")];
    settings.split = Some(Split::Sheets);
    let report = Nester::new(settings).save(&nested.clone().with_writing(writing)).unwrap();
    assert_eq!(report.files, ["cut-1.dxf", "cut-2.dxf"].map(|name| folder.path().join(name)));
    assert!(std::fs::read_to_string(&report.files[1]).unwrap().contains("NEST_LABELS"));
    assert!(!nested.contents(Format::Dxf).unwrap().contains("NEST_LABELS"));
}

#[test]
fn a_snapshot_keeps_the_true_curves() {
    let nested = Nester::new(on_sheets()).solve(&[tile().times(5)]).unwrap();
    let restored = Nested::restore(&nested.snapshot().unwrap()).unwrap();
    assert_eq!(restored.to_json(), nested.to_json());
    assert_eq!(restored.contents(Format::Svg).unwrap(), nested.contents(Format::Svg).unwrap());
}
