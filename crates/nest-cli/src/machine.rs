//! The flags that say in what order a machine cuts, and how fast.

use nest_shop::values;
use nest_shop::{Machine, Settings};

#[derive(clap::Args)]
#[command(next_help_heading = "Cutting")]
pub struct MachineArgs {
    /// Write .dxf and .svg in cutting order, as --kerf and --common-cuts do
    #[arg(long)]
    sequence: bool,
    /// Give the time at this cutting speed, in mm a second; or as 3000mm/min, 2m/min or 80in/min
    #[arg(long, value_name = "SPEED", value_parser = values::speed)]
    speed: Option<f64>,
    /// The speed between cuts [default: the cutting speed]
    #[arg(long, value_name = "SPEED", value_parser = values::speed, requires = "speed")]
    travel_speed: Option<f64>,
    /// The time for each pierce [default: 0]
    #[arg(long, value_name = "SECONDS", value_parser = values::zero_or_more, requires = "speed")]
    pierce_time: Option<f64>,
}

impl MachineArgs {
    pub fn apply(&self, settings: &mut Settings) {
        settings.writing.sequence = self.sequence;
        settings.writing.machine = self.speed.map(|speed| {
            let machine = Machine::new(speed).with_travel_speed(self.travel_speed.unwrap_or(speed));
            machine.with_pierce_time(self.pierce_time.unwrap_or(0.0))
        });
    }
}
