export const MAIN_HELP = `Parametric spatial audio effects for Ambisonic recordings.

Usage
  compass-wam render IN OUT [options]   Run a file through a plugin or a chain
  compass-wam info FILE...              Say what a file is
  compass-wam serve [options]           Serve the studio and the plugins, and relay OSC
  compass-wam COMMAND --help            Show a command's options
  compass-wam --version

Examples
  compass-wam render forest.wav headphones.wav
  compass-wam render forest.wav room.wav --plugin decoder --layout 7.1.4
  compass-wam info forest.wav
  compass-wam serve --osc-port 9000`;

const READ_AS = `  --read-as KIND        ambix, n3d, fuma or channels, for a file that does not say`;

export const INFO_HELP = `Says what a file is: its content, order, format, length and encoding.

Usage
  compass-wam info FILE... [options]

Options
  --json                One line of JSON for each file
${READ_AS}

Examples
  compass-wam info take.wav
  compass-wam info --json takes/*.wav`;

export const SERVE_HELP = `Serves the studio and the plugins, and relays OSC from UDP to WebSocket at /osc.

Usage
  compass-wam serve [options]

Options
  --port PORT           8080 by default; 0 takes a free one
  --host ADDRESS        127.0.0.1 by default; 0.0.0.0 lets other machines in
  --osc-port PORT       A UDP port to relay, 9000 and 4001 by default; may be repeated
  --no-osc              Relay nothing
  --allow-origin ORIGIN A site, besides those on this machine, whose pages may receive
                        the OSC; may be repeated

Examples
  compass-wam serve
  compass-wam serve --osc-port 7120 --allow-origin https://daw.example.org`;

export function renderHelp(plugins: readonly string[]): string {
  return `Runs files through a plugin or a chain, with the same result as the browser.

Usage
  compass-wam render IN OUT [options]
  compass-wam render IN... --out-dir FOLDER [options]

The chain
  -p, --plugin NAME     Adds a plugin; binauralvr if none is named. One of:
                        ${plugins.join(', ')}
These apply to the plugin that was named last before them:
  --ID VALUE            Sets a parameter. List them with: render --plugin NAME --help
  --set ID=VALUE        The same
  --state FILE          A saved state, as JSON. Parameters that you set come on top
  --automation FILE     Values over time, as CSV or as WAM events in JSON
  --head FILE           A SOFA head, for binauralvr and for --monitor
  --layout NAME|FILE    For decoder: a built-in layout, or IEM layout JSON
  --side-chain FILE     For sidechain: scene B
  --events-to N         For tracker: the plugin that it steers, counted from 1, or
                        "none". The next one by default; may be repeated
  --listen-only         For tracker: hand the scene on in place of the stems

Input and output
${READ_AS}
  --out-dir FOLDER      Writes each input under its own name in this folder
  --amb                 With --out-dir, writes .amb. Otherwise OUT's ending decides
  --sample-format TYPE  float32 (the default), int16, int24 or int32
  --rate HZ             Converts the input to this sample rate first
  --gain DB             Changes the level of the output
  --tail SECONDS        Kept after the input ends; by default, as long as the chain rings
  --split               A file for each channel, or for each listener: OUT-1.wav, ...
  --csv FILE            Where Tracker's paths go; beside OUT if the chain ends in it
  -f, --force           Overwrites existing files
  -j, --jobs N          How many files at once; one for each core by default
  -q, --quiet           Warnings and errors only

Examples
  compass-wam render choir.amb ears.wav --head me.sofa --listener1Yaw -30
  compass-wam render choir.amb walk.wav --automation walk.csv
  compass-wam render first.wav third.wav -p gravitator --gravity 1 --outputOrder 3
  compass-wam render song.wav ears.wav -p encoder --room network -p binauralvr
  compass-wam render pad.wav moved.wav -p sidechain --side-chain street.wav
  compass-wam render talk.wav stems.wav -p tracker --split
  compass-wam render takes/*.wav --out-dir binaural --sample-format int24`;
}
