use std::fs;

use nest_io::{Document, Format, Reader};
use nest_stock::Rotation;

use crate::sketches::*;

fn order(text: &str) -> Result<Document, nest_io::Error> {
    Document::parse(text, Format::Csv)
}

#[test]
fn spreadsheets_of_every_country_give_the_same_order() {
    let clean = order("name,length,width,quantity,rotation,mirror\nshim,12.5,40,3,\"0,180\",yes\n").unwrap().job;
    assert_eq!((clean.part_area(), &clean.parts[0].rotation), (1500.0, &Rotation::degrees([0.0, 180.0])));
    for text in [
        "\u{feff}sep=;\r\nOrder 17;;\r\n;;;;;\r\nName;Length (mm);Width;Qty;Rotate;Flip\r\nshim;12,5;40;3,0;0 180;WAHR\r\n\r\n",
        "Mirror\tPart\tWidth [cm]\tHeight\tCount\tAngles\nx\tshim\t1.25\t40 mm\t3\tstep:180\n\tTotal\t\t\t3\n",
    ] {
        assert_eq!(order(text).unwrap().job, clean);
    }
}

#[test]
fn what_is_unclear_is_refused_with_its_line() {
    assert_refused(
        order("length;width\r\n\r\n1.250;4\r\n"),
        "line 3: length: \"1.250\" could have thousands or decimals",
    );
    assert_refused(order("length,width,qty\n5,4,2.5\n"), "line 2: quantity: \"2.5\" is not a whole number");
    assert_refused(order("length,width,rotation\n5,4,0,180\n"), "more cells than there are columns");
    assert_refused(order("length;width;rotation\n5;4;0,18\n"), "one angle or two");
    assert_refused(order("length,width\n0,4\n"), "not above zero");
    assert_refused(order("a,b\n1,2\n"), "no header");
    assert_warns(&order("length,width,colour\n5,4,red\n").unwrap(), "the column \"colour\"");
}

#[test]
fn what_is_guessed_is_said() {
    let text = b"name,length,width,qty\nTr\xe4ger,5,4,\"1,200\"\nshim,2,1,\nTotal,7,5,1200\n";
    let document = Reader::new().parse(text, Format::Csv).unwrap();
    assert_eq!((&*document.job.parts[0].name, document.job.copies()), ("Träger", 1201));
    for words in ["Windows-1252", "line 3: the quantity is empty", "line 4, which is a total"] {
        assert_warns(&document, words);
    }
}

#[test]
fn an_order_finds_its_drawings_and_a_folder_lists_them() {
    let folder = tempfile::tempdir().unwrap();
    let (parts, path) = (folder.path().join("parts"), folder.path().join("order.csv"));
    fs::create_dir(&parts).unwrap();
    for (name, side) in [("a.svg", 10), ("b.SVG", 20), ("c.svg", 10), (".hidden.svg", 30), ("notes.txt", 40)] {
        fs::write(parts.join(name), svg_file(&format!("<rect width='{side}' height='{side}'/>"))).unwrap();
    }
    let listed = |document: Document| -> Vec<_> {
        document.job.parts.iter().map(|part| format!("{} {} {}", part.quantity, part.name, part.priority)).collect()
    };
    assert_eq!(listed(Reader::new().read_all([(&parts, 2)]).unwrap()), ["4 a + c 0", "2 b 0"]);
    fs::write(&path, "file,quantity,priority\nparts\\a.svg,2,5\nparts/B,1\nparts/c.svg,3,0\nparts/a.svg,1,5\n")
        .unwrap();
    assert_eq!(listed(Document::read(&path).unwrap()), ["3 a 5", "1 b 0", "3 c 0"]);
    fs::write(&path, "parts/a.svg,2\nlost.dxf,1\n").unwrap();
    assert_refused(Document::read(&path), "order.csv: line 2: ");
    fs::write(&path, "file\norder.csv\n").unwrap();
    assert_refused(Document::read(&path), "a table names .dxf and .svg files");
}

#[test]
fn orders_and_lists_of_blanks_are_read_alike() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.csv");
    fs::write(folder.path().join("Tile.svg"), svg_file("<rect width='10' height='20'/>")).unwrap();
    fs::write(&path, b"name,file,l,w,qty,price_eur,turn\nT\xfcr,,2 1/2 in,4,3,$7.5,yes\n,tile,,,2,1,no\n").unwrap();
    let (order, blanks) = (Document::read(&path).unwrap(), Reader::new().read_blanks(&path).unwrap());
    for (document, unused) in [(&order, "price_eur"), (&blanks.document, "qty")] {
        assert_eq!(document.job.parts.iter().map(|part| &*part.name).collect::<Vec<_>>(), ["Tür", "Tile"]);
        assert_eq!(document.job.parts[0].outline.area(), 2.5 * 25.4 * 4.0);
        assert_eq!(document.job.parts[1].rotation, Rotation::none());
        assert_warns(document, "Windows-1252");
        assert_warns(document, &format!("left out: the column \"{unused}\""));
    }
    assert_eq!((order.job.copies(), blanks.values), (5, vec![Some(7.5), Some(1.0)]));
    assert_eq!(blanks.document.job.parts[0].rotation, Rotation::degrees([0.0, 90.0]));
    fs::write(&path, "Tile.svg,4\n").unwrap();
    assert_refused(Reader::new().read_blanks(&path).map(|blanks| blanks.document), "no header");
}

#[test]
fn a_material_is_its_name_and_its_thickness_however_that_is_written() {
    let rows = "length;width;Material;Thickness (mm)\n9;9;Steel;3\n9;9;steel ;3,0\n9;9;steel;0.3cm\n9;9;steel;16 ga\n9;9;;1/8 in\n9;9;;\n";
    let document = Document::parse(rows, Format::Csv).unwrap();
    let parts: Vec<_> = document.job.parts.iter().map(|part| (&*part.material, part.quantity)).collect();
    assert_eq!(
        (parts, &document.warnings),
        (vec![("Steel 3 mm", 3), ("steel 16 ga", 1), ("3.175 mm", 1), ("", 1)], &vec![])
    );
    let by_gauge = Document::parse("length,width,gauge\n9,9,16\n9,9,18\n", Format::Csv).unwrap();
    assert_eq!(by_gauge.job.materials(), ["16 ga", "18 ga"]);
}

#[test]
fn a_row_may_have_ranges_of_angles_unless_a_comma_leaves_them_in_doubt() {
    let rule = |cell: &str| {
        let read = Document::parse(&format!("length;width;rotation\n9;5;{cell}\n"), Format::Csv);
        read.map(|document| document.job.parts[0].rotation.to_string()).map_err(|error| error.to_string())
    };
    assert_eq!(["0±3,180±3", "-3..3 177..183", "0+-3, 180+-3"].map(rule), [(); 3].map(|()| Ok("0±3,180±3".into())));
    assert!(rule("0±2,5").unwrap_err().contains("line 2: rotation: a comma in"));
}
