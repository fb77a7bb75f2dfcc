use super::package::USUAL_MODEL;
use super::write::archive;
use super::*;
use crate::files::Format;
use crate::{Container, Job, Layout, Placement, Pose, Rotation};

/// A tetrahedron of 1.5 x 2 x 4.
const SPIKE: &str = r#"<object id="1" name="spike"><mesh><vertices>
<vertex x="0" y="0" z="0"/><vertex x="1.5" y="0" z="0"/><vertex x="0" y="2" z="0"/><vertex x="0" y="0" z="4"/>
</vertices><triangles>
<triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/><triangle v1="1" v2="2" v3="3"/><triangle v1="2" v2="0" v3="3"/>
</triangles></mesh></object>"#;
const ITEM: &str = r#"<item objectid="1"/>"#;

fn model(attributes: &str, objects: &str, items: &str) -> String {
    format!("<model {attributes}><resources>{objects}</resources>\n<build>{items}</build></model>")
}

fn read(model: &str) -> Result<Vec<Part>, String> {
    parse(archive(&[(USUAL_MODEL, model)]), "file")
}

fn group(id: u32, components: &str) -> String {
    format!(r#"<object id="{id}"><components>{components}</components></object>"#)
}

fn figures(parts: &[Part]) -> Vec<(u32, [f64; 3])> {
    parts.iter().map(|part| (part.quantity, part.mesh.size())).collect()
}

#[test]
fn every_unit_becomes_millimetres_in_vertices_and_in_shifts() {
    let pair = group(2, r#"<component objectid="1"/><component objectid="1" transform="1 0 0 0 1 0 0 0 1 0 0 6"/>"#);
    let units =
        [("micron", 1e-3), ("millimeter", 1.0), ("centimeter", 10.0), ("inch", 25.4), ("foot", 304.8), ("meter", 1e3)];
    for (unit, length) in units {
        let parts = read(&model(&format!("unit='{unit}'"), &format!("{SPIKE}{pair}"), "<item objectid='2'/>")).unwrap();
        assert!((parts[0].mesh.size()[2] / length - 10.0).abs() < 1e-9, "{unit}");
    }
}

#[test]
fn items_that_differ_only_in_place_are_copies_and_others_keep_their_turn_and_size() {
    let item = |id: u32, transform: &str| format!(r#"<item objectid="{id}" transform="{transform}"/>"#);
    let items = [
        ITEM.into(),
        item(1, "1 0 0 0 1 0 0 0 1 50 60 70"),
        item(2, "1 0 0 0 1 0 1e-16 0 1 9 9 9"),
        item(1, "0 1 0 0 0 1 1 0 0 0 0 0"),
        item(1, "-2 0 0 0 1 0 0 0 1 0 0 0"),
        r#"<item objectid="1" printable="0"/>"#.into(),
    ];
    let parts = read(&model("", &[SPIKE, &group(2, "<component objectid='1'/>")].concat(), &items.concat())).unwrap();
    assert_eq!(figures(&parts), [(3, [1.5, 2.0, 4.0]), (1, [4.0, 1.5, 2.0]), (1, [3.0, 2.0, 4.0])]);
    assert!(parts.iter().all(|part| part.name == "spike" && part.mesh.mended_faces() == 0));
    assert!(parts[0].warnings[0].contains("not to be printed: 1"));
}

#[test]
fn objects_in_further_models_are_found_and_modifiers_are_left_out() {
    let production =
        r#"requiredextensions="p" xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06""#;
    let component = |id: u32| format!(r#"<component p:path="/3D/Objects/Träger.model" objectid="{id}"/>"#);
    let root = model(production, &group(1, &[component(1), component(2)].concat()), &ITEM.repeat(2));
    let modifier = SPIKE.replace(r#"id="1""#, r#"id="2" type="other""#).replace("1.5", "99");
    let relationships = format!(
        r#"<Relationships><Relationship Target="/Main.model" Type="{}"/></Relationships>"#,
        package::MODEL_TYPE
    );
    let objects = model("", &[SPIKE, &modifier].concat(), "");
    let files = [("_rels/.rels", &*relationships), ("main.model", &root), ("3D/Objects/Träger.model", &objects)];
    let parts = parse(archive(&files), "file").unwrap();
    assert_eq!((figures(&parts), parts[0].warnings.len()), (vec![(2, [1.5, 2.0, 4.0])], 1));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let plain = model("", SPIKE, ITEM);
    let doubling = (2..40).map(|id| group(id, &format!("<component objectid='{}'/>", id - 1).repeat(2)));
    let nesting = (2..99).map(|id| group(id, &format!("<component objectid='{}'/>", id - 1)));
    let cycle = [group(1, "<component objectid='2'/>"), group(2, "<component objectid='1'/>")];
    let cases = [
        (plain.replace("1.5", "wide"), "3D/3dmodel.model, line 3: \"wide\" is no number for x"),
        (plain.replace(r#"v3="1""#, r#"v3="4""#), "line 5: the triangle names a vertex"),
        (plain.replace("1.5", "NaN"), "build item 1, object 1: face 1 has a coordinate"),
        (plain.replace("</model>", ""), "ends too early"),
        (plain.replace("</mesh>", "<b:beamlattice/></mesh>"), "has a <beamlattice>"),
        (model("unit='yard'", SPIKE, ITEM), "the unit \"yard\""),
        (model("requiredextensions='s' xmlns:s='urn:slice'", SPIKE, ITEM), "needs the extension urn:slice"),
        (model("", SPIKE, ""), "no item to print"),
        (model("", &SPIKE.repeat(2), ITEM), "two objects with the id 1"),
        (model("", SPIKE, "<item objectid='7'/>"), "has no object 7"),
        (model("", SPIKE, "<item objectid='1' transform='1 0 0'/>"), "12 finite numbers"),
        (model("", SPIKE, "<item objectid='1' p:path='/lost.model'/>"), "/lost.model: the archive has no such file"),
        (model("", &cycle.concat(), ITEM), "object 1 is a component of itself"),
        (model("", &(doubling.collect::<String>() + SPIKE), "<item objectid='39'/>"), "over 1000000 objects"),
        (model("", &(nesting.collect::<String>() + SPIKE), "<item objectid='98'/>"), "nested over 64 deep"),
    ];
    for (text, phrase) in cases {
        let message = read(&text).unwrap_err();
        assert!(message.contains(phrase), "{message}");
    }
    assert!(parse(plain.into_bytes(), "file").unwrap_err().contains("no 3MF archive"));
}

#[test]
fn a_model_that_unpacks_to_gigabytes_is_refused() {
    let mut bytes = archive(&[(USUAL_MODEL, &model("", SPIKE, ITEM))]);
    let directory = bytes.windows(4).position(|signature| signature == b"PK\x01\x02").unwrap();
    bytes[directory + 24..][..4].copy_from_slice(&3_000_000_000_u32.to_le_bytes());
    assert!(parse(bytes, "file").unwrap_err().contains("unpacks to over 256 MiB"));
}

#[test]
fn what_is_written_reads_back_with_its_names_and_turns() {
    let name = "a \"b\" <c> & 'd'";
    let part = Part::new(name, read(&model("", SPIKE, ITEM)).unwrap().remove(0).mesh).with_quantity(3);
    let job = Job::new("<\0>", vec![part], Container::Cylinder { diameter: 20.0 });
    let turned = Pose { turn: Rotation::Vertical { turns: 4 }.orientations()[1], ..Pose::shifted([5.0; 3]) };
    let poses = [Pose::shifted([0.0; 3]), Pose::shifted([3.0, 0.0, 0.0]), turned];
    let layout = Layout::new(poses.map(|pose| Placement::new(0, pose)).into());
    let parts = parse(Format::ThreeMf.encode(&job, &layout), "file").unwrap();
    assert_eq!((figures(&parts), &*parts[1].name), (vec![(2, [1.5, 2.0, 4.0]), (1, [2.0, 1.5, 4.0])], name));
    assert!(parts[1].mesh.vertices().any(|vertex| vertex == [0.0, 1.5, 0.0]));
}
