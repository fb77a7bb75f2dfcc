//! Projects: drawings with their choices, stock and a layout in one file.

use nest_geom::Pose;
use nest_io::project::{Contents, Key, NewFile, PenChoice, PenUse, Project, Readings, SourceId, gather};
use nest_io::{Document, ErrorKind, Format, Input, Reader, Unit};
use nest_stock::{Layout, PartId, Placement, Rotation, Sheet, StockId, check};

const SAVED: &str = include_str!("../samples/version-1.nest");

fn drawing(shapes: &str) -> String {
    format!("<svg width='400mm' viewBox='0 0 400 400' fill='none' stroke='red'>{shapes}</svg>")
}

fn project(files: &[(&str, &str)]) -> Project {
    let mut project = Project::default();
    for &(name, text) in files {
        project.add(NewFile { name: name.into(), contents: Contents(text.as_bytes().into()), times: 1 }, false);
    }
    project
}

fn reopened(project: &Project) -> Result<Document, nest_io::Error> {
    Reader::new().parse(project.to_text().unwrap(), Format::Project)
}

fn blue(treatment: PenUse) -> Vec<PenChoice> {
    vec![PenChoice { layer: String::new(), colour: "#0000ff".into(), kind: "lines".into(), treatment }]
}

#[test]
fn version_1_opens_whole() {
    let Document { job, layout, warnings, writing, .. } = Document::parse(SAVED, Format::Project).unwrap();
    assert_eq!(warnings, [""; 0]);
    let parts: Vec<_> = job.parts.iter().map(|it| (&*it.name, it.quantity, it.mirror, it.priority)).collect();
    assert_eq!(parts, [("tag", 3, true, 0), ("shim", 2, false, 4)]);
    assert_eq!((job.parts[0].outline.holes().len(), &job.parts[1].rotation), (0, &Rotation::none()));
    assert_eq!((&*job.name, job.spacing, job.margin, job.kerf, job.common_cuts), ("Tags", 3.0, 5.0, 0.2, Some(10.0)));
    let stocks: Vec<_> = job.stocks.iter().map(|it| (it.bounds().size().y, it.count, it.cost)).collect();
    assert_eq!(stocks, [(200.0, Some(1), None), (1000.0, Some(2), Some(80.0))]);
    assert!(writing.labels);
    let layout = layout.unwrap();
    assert_eq!((check(&job, &layout), layout.pins_alone().placements().count()), (vec![], 1));
    let saved_again = reopened(&Project::parse(SAVED.as_bytes()).unwrap()).unwrap();
    assert_eq!((saved_again.job, saved_again.layout), (job, Some(layout)));
}

#[test]
fn version_2_opens_whole_and_shows_one_material_at_a_time() {
    let saved = include_str!("../samples/version-2.nest");
    let Document { job, layout, .. } = Document::parse(saved, Format::Project).unwrap();
    let parts: Vec<_> = job.parts.iter().map(|it| (&*it.name, it.quantity, &*it.material)).collect();
    assert_eq!(parts, [("GORE L", 4, "shell"), ("TAG L", 2, "lining"), ("band", 1, "lining")]);
    assert_eq!(check(&job, &layout.unwrap()), []);

    let mut project = Project::parse(saved.as_bytes()).unwrap();
    let shown = project.assemble(&mut Readings::default()).unwrap();
    assert_eq!(
        (shown.document.job.materials(), &shown.materials),
        (vec!["lining"], &vec![("shell".into(), 4), ("lining".into(), 3)])
    );
    assert_eq!(shown.entries_of(&Layout::default()).len(), 1);
    project.layout = shown.entries_of(shown.document.layout.as_ref().unwrap());
    assert_eq!(project.to_text().unwrap(), saved);
}

#[test]
fn a_damaged_or_later_project_is_refused() {
    let refusal = |from: &str, to: &str| Document::parse(&SAVED.replacen(from, to, 1), Format::Project).unwrap_err();
    assert_eq!(refusal("\"version\":1", "\"version\":3,\"more\":1").kind(), ErrorKind::NewerVersion);
    for (from, to, cause) in [
        ("\"version\":1,", "", "missing field `version`"),
        ("\"kerf\"", "\"curf\"", "unknown field `curf`"),
        ("\"contents\":\"", "\"contents\":\"!", "not Base64"),
        ("\"id\":1", "\"id\":0", "two of its entries have the id 0"),
        ("tag.svg", "tag.nest", "cannot hold another project"),
    ] {
        assert!(refusal(from, to).to_string().contains(cause), "{}", refusal(from, to));
    }
}

#[test]
fn rules_and_placements_follow_their_parts_when_a_pen_changes() {
    let two = drawing("<rect width='30' height='20' stroke='blue'/><rect x='50' width='90' height='60'/>");
    let mut project = project(&[("two.svg", &two)]);
    let sheet = "(version: 1, parts: [], stocks: [(shape: Roll(width: 99))])";
    project.add(NewFile { name: "roll.ron".into(), contents: Contents(sheet.as_bytes().into()), times: 1 }, true);
    let readings = &mut Readings::default();
    let assembly = project.assemble(readings).unwrap();
    let large = assembly.document.job.parts.iter().position(|part| part.outline.area() > 5000.0).unwrap();
    assert_eq!(large, 1);
    project.rules_mut(Key(SourceId(0), 0)).unwrap().quantity = Some(2);
    project.rules_mut(Key(SourceId(0), 1)).unwrap().quantity = Some(7);
    let placements = [0, 1].map(|part| Placement::new(PartId(part), Pose::default()));
    project.layout = assembly.entries_of(&Layout::new(vec![Sheet::new(StockId(0), placements.into())]));

    project.files[0].choices.pens = blue(PenUse::Ignore);
    let assembly = project.assemble(readings).unwrap();
    assert_eq!(assembly.document.job.parts.iter().map(|part| part.quantity).collect::<Vec<_>>(), [7]);
    assert_eq!(assembly.document.layout.unwrap().sheets[0].placements, placements[..1]);
    assert_eq!(assembly.losses.len(), 1);
}

#[test]
fn an_order_has_the_choices_of_its_drawings_and_they_give_no_parts_besides() {
    let tag = drawing("<rect width='90' height='60'/><circle cx='40' cy='30' r='9' stroke='blue'/>");
    let mut project = project(&[("parts/Tag.svg", &tag), ("order.csv", "file,quantity\ntag,4\n")]);
    for (treatment, holes) in [(PenUse::Cut, 1), (PenUse::Mark, 0)] {
        project.files[0].choices.pens = blue(treatment);
        let job = reopened(&project).unwrap().job;
        assert_eq!((job.copies(), job.parts[0].outline.holes().len()), (4, holes));
    }
    let flagged = Reader::new().unit(Unit::INCH).parse(project.to_text().unwrap(), Format::Project).unwrap();
    assert!(flagged.warnings[0].contains("its own choices"));
}

#[test]
fn a_file_that_cannot_be_read_is_left_out_only_if_its_user_saw_that() {
    let mut project = project(&[("good.svg", &drawing("<circle r='9'/>")), ("bad.dxf", "junk")]);
    assert!(reopened(&project).unwrap_err().to_string().starts_with("bad.dxf: "));
    project.files[1].is_left_out = true;
    assert!(reopened(&project).unwrap().warnings[0].contains("bad.dxf"));
}

#[test]
fn a_fault_is_found_in_the_preview_in_millimetres() {
    let open = "<svg width='4in' viewBox='0 0 4 4'><path d='M0 0H3V2H0V1' fill='none' stroke='red' stroke-width='.001'/></svg>";
    let readings = &mut Readings::default();
    project(&[("open.svg", open)]).assemble(readings).unwrap();
    let reading = &readings[SourceId(0)];
    let preview = reading.preview.as_ref().unwrap();
    let places = preview.places_in(&reading.document.as_ref().unwrap_err().to_string());
    let mut heights: Vec<_> = places.iter().map(|place| (place.y - preview.bounds.min.y).round()).collect();
    heights.sort_by(f64::total_cmp);
    assert_eq!(heights, [25.0, 51.0]);
}

#[test]
fn a_warning_without_coordinates_has_its_places_too() {
    let off = drawing("<rect width='90' height='60'/><path d='M40 30H200' stroke='blue'/>");
    let readings = &mut Readings::default();
    project(&[("off.svg", &off)]).assemble(readings).unwrap();
    let reading = &readings[SourceId(0)];
    let warning = &reading.document.as_ref().unwrap().warnings[0];
    let places = reading.preview.as_ref().unwrap().places_in(warning);
    assert_eq!(places.iter().map(|place| place.x.round()).collect::<Vec<_>>(), [40.0], "{warning}");
}

#[test]
fn gathered_files_keep_only_the_folders_that_tell_them_apart() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    for (name, text) in [("a/p.svg", "1"), ("b/p.svg", "2"), ("b/q.svg", "3"), ("order.csv", "file\na/p.svg\n")] {
        std::fs::create_dir_all(path(name).parent().unwrap()).unwrap();
        std::fs::write(path(name), text).unwrap();
    }
    let files = gather(&[Input::path(path("order.csv")), Input::path(path("b")).times(3)]).unwrap();
    let found: Vec<_> = files.iter().map(|file| (&*file.name, file.times)).collect();
    assert_eq!(found, [("order.csv", 1), ("a/p.svg", 1), ("b/p.svg", 3), ("b/q.svg", 3)]);
}
