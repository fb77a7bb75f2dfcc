//! The flags that say what to cut.

use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_shop::Settings;
use nest_shop::values::CountedPath;
use nest_stock::Rotation;

use crate::drawing::DrawingArgs;
use crate::gaps::GapArgs;
use crate::garment::GarmentArgs;

#[derive(clap::Args)]
pub struct InputArgs {
    /// Drawings and garment patterns (.dxf, .svg), folders of them, orders (.csv), jobs (.ron, .json, .xml) or projects (.nest), each QTY times
    #[arg(value_name = "INPUT[:QTY]", required = true, value_parser = OsStringValueParser::new().try_map(CountedPath::parse))]
    inputs: Vec<CountedPath>,
    /// Allowed turns of every part: free, none, a list such as 0,180, step:90, or ranges such as 0±3,180±3 (or 0+-3) and -3..3 [default: the file's, or free]
    #[arg(long, value_name = "RULE", value_parser = nest_io::parse_rotation)]
    #[arg(allow_hyphen_values = true, help_heading = "Parts")]
    rotate: Option<Rotation>,
    /// Let parts be flipped over
    #[arg(long, help_heading = "Parts")]
    mirror: bool,
    #[command(flatten)]
    materials: MaterialArgs,
    #[command(flatten)]
    gaps: GapArgs,
    #[command(flatten)]
    drawings: DrawingArgs,
    #[command(flatten)]
    garments: GarmentArgs,
}

#[derive(clap::Args)]
pub struct MaterialArgs {
    /// Take only the parts of this fabric or material [default: each, with a layout and files of its own]
    #[arg(long, alias = "fabric", value_name = "NAME", help_heading = "Parts")]
    pub material: Option<String>,
}

#[derive(clap::Args)]
pub struct HoleArgs {
    /// Keep parts out of the holes of other parts
    #[arg(long, help_heading = "Parts")]
    pub no_holes: bool,
}

impl InputArgs {
    pub fn inputs(&self) -> Vec<nest_shop::Input> {
        self.inputs.iter().map(CountedPath::to_input).collect()
    }

    /// The settings for reading them.
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::new();
        settings.reader = self.drawings.reader().mirror(self.mirror);
        if let Some(rotation) = &self.rotate {
            settings.reader = settings.reader.rotation(rotation.clone());
        }
        settings.material.clone_from(&self.materials.material);
        self.garments.apply(&mut settings);
        self.gaps.apply(&mut settings);
        settings
    }
}
