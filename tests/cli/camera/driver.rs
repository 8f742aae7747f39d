//! A fake Video4Linux webcam: a library that `webcam.rs` builds and preloads into the program. 64-bit Linux only.
//!
//! It follows the kernel's "Video for Linux API", and behaves as the USB driver does where that leaves a choice.
//! The folder `$FAKE_WEBCAM` stands in for `/dev` and holds the frames. Its file `video0` holds the buffers, so that
//! mapping them needs no help. `$FAKE_WEBCAM_MODES` lists the modes, and the camera starts in the first.
//!
//! Each request's structure is taken as 32-bit words, numbered as in `linux/videodev2.h`.

use std::collections::VecDeque;
use std::ffi::{CStr, CString, c_char, c_int, c_long, c_void};
use std::os::unix::fs::FileExt;
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex};
use std::time::Duration;
use std::{env, fs};

const EIO: c_int = 5;
const EBUSY: c_int = 16;
const ENODEV: c_int = 19;
const EINVAL: c_int = 22;
const ENOTTY: c_int = 25;
const ENOSPC: c_int = 28;
const SYS_IOCTL: c_long = if cfg!(target_arch = "x86_64") { 16 } else { 29 };
const BUFFERS: u32 = 3;
/// A whole number of pages, with room for any frame of the tests.
const BUFFER_SPACING: u32 = 1 << 22;
const NEXT_CONTROL: u32 = 0x8000_0000;
/// Id, type, least, most and first value: the exposure's mode, which is a menu, and its time.
const CONTROLS: [[u32; 5]; 2] = [[0x9a_0901, 3, 0, 3, 3], [0x9a_0902, 1, 1, 5000, 156]];

/// `MJPG 1280x720 1/30 1/15`, with `!` after each interval that streams, or `?` where it starts and sends nothing.
struct Mode {
    code: u32,
    size: [u32; 2],
    intervals: Vec<([u32; 2], Option<char>)>,
}

#[derive(Default)]
struct Webcam {
    modes: Vec<Mode>,
    mode: usize,
    interval: usize,
    has_buffers: bool,
    streaming: bool,
    queue: VecDeque<u32>,
    sent: u32,
    controls: [u32; 2],
}

static WEBCAM: LazyLock<Mutex<Webcam>> = LazyLock::new(|| {
    let modes = env::var("FAKE_WEBCAM_MODES").unwrap().split(';').map(Mode::parse).collect();
    Mutex::new(Webcam { modes, controls: CONTROLS.map(|control| control[4]), ..Webcam::default() })
});
/// The descriptor on which no frame will come.
static SILENT: AtomicI32 = AtomicI32::new(-1);

fn setting(name: &str) -> Option<u32> {
    env::var(format!("FAKE_WEBCAM_{name}")).ok()?.parse().ok()
}

fn file(name: &str) -> String {
    format!("{}/{name}", env::var("FAKE_WEBCAM").unwrap())
}

impl Mode {
    fn parse(text: &str) -> Self {
        let pair = |text: &str, between| {
            let (first, second) = text.trim_end_matches(['!', '?']).split_once(between).unwrap();
            [first.parse().unwrap(), second.parse().unwrap()]
        };
        let words: Vec<_> = text.split(' ').collect();
        let intervals = words[2..].iter().map(|word| (pair(word, '/'), word.chars().find(|c| "!?".contains(*c))));
        let code = u32::from_le_bytes(words[0].as_bytes().try_into().unwrap());
        Self { code, size: pair(words[1], 'x'), intervals: intervals.collect() }
    }
}

impl Webcam {
    fn find(&self, code: u32, size: &[u32]) -> Option<usize> {
        self.modes.iter().position(|mode| mode.code == code && mode.size == size)
    }

    fn buffer_length() -> u32 {
        setting("BUFFER").unwrap()
    }

    fn answer(&mut self, descriptor: c_int, request: u8, words: &mut [u32]) -> Result<(), c_int> {
        if !fs::exists(file("video0")).unwrap() {
            return Err(ENODEV);
        }
        match request {
            // VIDIOC_QUERYCAP: capture and streaming.
            0 => words[21..23].fill(0x0400_0001),
            // VIDIOC_ENUM_FMT
            2 => {
                let mut codes: Vec<_> = self.modes.iter().map(|mode| mode.code).collect();
                codes.dedup();
                words[11] = *codes.get(words[0] as usize).ok_or(EINVAL)?;
            }
            // VIDIOC_G_FMT: progressive, and sRGB unless a test says otherwise.
            4 => {
                let Mode { code, size: [width, height], .. } = self.modes[self.mode];
                let (stride, colours) = (setting("STRIDE").unwrap(), setting("COLORSPACE").unwrap_or(8));
                words[2..9].copy_from_slice(&[width, height, code, 1, stride, Self::buffer_length(), colours]);
                words[12] = setting("QUANTIZATION").unwrap_or(0);
            }
            // VIDIOC_S_FMT, which resets the rate. VIDIOC_REQBUFS.
            5 | 8 if setting("BUSY").is_some() || self.streaming => return Err(EBUSY),
            5 if self.has_buffers => return Err(EBUSY),
            5 => (self.mode, self.interval) = (self.find(words[4], &words[2..4]).unwrap_or(self.mode), 0),
            8 => {
                self.has_buffers = words[0] > 0;
                words[0] = words[0].min(BUFFERS);
            }
            // VIDIOC_QUERYBUF, VIDIOC_QBUF
            9 | 15 if words[0] >= BUFFERS || !self.has_buffers || self.queue.contains(&words[0]) => return Err(EINVAL),
            9 => (words[16], words[18]) = (words[0] * BUFFER_SPACING, Self::buffer_length()),
            15 => self.queue.push_back(words[0]),
            // VIDIOC_DQBUF
            17 => [words[0], words[2]] = self.fill_buffer()?,
            // VIDIOC_STREAMON
            18 => {
                let mark = self.modes[self.mode].intervals[self.interval].1.ok_or(ENOSPC)?;
                SILENT.store(if mark == '?' { descriptor } else { -1 }, Relaxed);
                self.streaming = true;
            }
            // VIDIOC_STREAMOFF
            19 => {
                SILENT.store(-1, Relaxed);
                (self.streaming, self.queue) = (false, VecDeque::new());
            }
            // VIDIOC_G_PARM
            21 => words[3..5].copy_from_slice(&self.modes[self.mode].intervals[self.interval].0),
            // VIDIOC_S_PARM takes the nearest interval.
            22 if self.streaming => return Err(EBUSY),
            22 => {
                let seconds = |[above, below]: [u32; 2]| f64::from(above) / f64::from(below);
                let intervals = &self.modes[self.mode].intervals;
                let distance = |at: &usize| (seconds(intervals[*at].0) - seconds([words[3], words[4]])).abs();
                self.interval = (0..intervals.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap();
            }
            // VIDIOC_G_EXT_CTRLS and VIDIOC_S_EXT_CTRLS, for one control.
            71 | 72 => {
                let address = (u64::from(words[7]) << 32 | u64::from(words[6])) as *mut [u32; 4];
                // SAFETY: the caller gives the address of a `v4l2_ext_control`, which is packed.
                let mut control = unsafe { address.read_unaligned() };
                let at = CONTROLS.iter().position(|known| known[0] == control[0]).ok_or(EINVAL)?;
                if request == 72 {
                    self.controls[at] = control[3];
                    fs::write(file("controls"), format!("{:?}", self.controls)).unwrap();
                }
                control[3] = self.controls[at];
                unsafe { address.write_unaligned(control) };
            }
            // VIDIOC_ENUM_FRAMESIZES: discrete.
            74 => {
                let mode = self.modes.iter().filter(|mode| mode.code == words[1]).nth(words[0] as usize);
                let [width, height] = mode.ok_or(EINVAL)?.size;
                words[2..5].copy_from_slice(&[1, width, height]);
            }
            // VIDIOC_ENUM_FRAMEINTERVALS: discrete.
            75 => {
                let mode = &self.modes[self.find(words[1], &words[2..4]).ok_or(EINVAL)?];
                let ([above, below], _) = *mode.intervals.get(words[0] as usize).ok_or(EINVAL)?;
                words[4..7].copy_from_slice(&[1, above, below]);
            }
            // VIDIOC_QUERY_EXT_CTRL
            103 => {
                let (id, next) = (words[0] & 0x0fff_ffff, words[0] & NEXT_CONTROL != 0);
                let found = CONTROLS.into_iter().find(|known| if next { known[0] > id } else { known[0] == id });
                [words[0], words[1], words[10], words[12], words[16]] = found.ok_or(EINVAL)?;
                words[14] = 1;
            }
            _ => return Err(ENOTTY),
        }
        Ok(())
    }

    /// The buffer's number and the bytes used. The frames go round, and none is ever dropped.
    fn fill_buffer(&mut self) -> Result<[u32; 2], c_int> {
        if setting("UNPLUG_AFTER") == Some(self.sent) {
            fs::remove_file(file("video0")).unwrap();
            return Err(EIO);
        }
        let buffer = self.queue.pop_front().filter(|_| self.streaming).ok_or(EINVAL)?;
        std::thread::sleep(Duration::from_millis(5));
        let frame = fs::read(file(&format!("frame-{}", self.sent % setting("FRAMES").unwrap()))).unwrap();
        let buffers = fs::OpenOptions::new().write(true).open(file("video0")).unwrap();
        buffers.set_len((BUFFERS * BUFFER_SPACING).into()).unwrap();
        buffers.write_all_at(&frame, (buffer * BUFFER_SPACING).into()).unwrap();
        self.sent += 1;
        Ok([buffer, frame.len() as u32])
    }
}

unsafe extern "C" {
    fn dlsym(library: isize, name: *const c_char) -> usize;
    fn __errno_location() -> *mut c_int;
}

/// The C library's own function of this name.
macro_rules! real {
    ($name:literal as $type:ty) => {{
        const RTLD_NEXT: isize = -1;
        static ADDRESS: AtomicUsize = AtomicUsize::new(0);
        if ADDRESS.load(Relaxed) == 0 {
            ADDRESS.store(dlsym(RTLD_NEXT, $name.as_ptr()), Relaxed);
        }
        std::mem::transmute::<usize, $type>(ADDRESS.load(Relaxed))
    }};
}

/// Real cameras are hidden, and the fake one takes their place.
fn redirected(path: &CStr) -> CString {
    let name = match path.to_str().unwrap_or_default() {
        "/dev" => "",
        other if other.starts_with("/dev/video") => &other["/dev/".len()..],
        other if other.starts_with("/sys/class/video4linux/") => other.rsplit('/').next().unwrap(),
        _ => return path.to_owned(),
    };
    CString::new(file(name)).unwrap()
}

// The C functions with variable arguments take them in the same registers as these do.

#[unsafe(no_mangle)]
unsafe extern "C" fn open(path: *const c_char, flags: c_int, mode: c_int) -> c_int {
    unsafe { open64(path, flags, mode) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn open64(path: *const c_char, flags: c_int, mode: c_int) -> c_int {
    type Open = unsafe extern "C" fn(*const c_char, c_int, ...) -> c_int;
    unsafe { real!(c"open64" as Open)(redirected(CStr::from_ptr(path)).as_ptr(), flags, mode) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn opendir(path: *const c_char) -> *mut c_void {
    type Open = unsafe extern "C" fn(*const c_char) -> *mut c_void;
    unsafe { real!(c"opendir" as Open)(redirected(CStr::from_ptr(path)).as_ptr()) }
}

/// A plain file is always ready. For a silent mode, the time is up at once.
#[unsafe(no_mangle)]
unsafe extern "C" fn poll(descriptors: *mut c_int, count: usize, wait: c_int) -> c_int {
    type Poll = unsafe extern "C" fn(*mut c_int, usize, c_int) -> c_int;
    unsafe {
        if count == 1 && *descriptors == SILENT.load(Relaxed) {
            0
        } else {
            real!(c"poll" as Poll)(descriptors, count, wait)
        }
    }
}

/// The v4l crate makes its requests through `syscall`. Bits 8 to 15 of one are `V`, and 16 to 29 its size in bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn syscall(number: c_long, a: usize, b: usize, c: usize, d: usize, e: usize, f: usize) -> c_long {
    type Syscall = unsafe extern "C" fn(c_long, ...) -> c_long;
    unsafe {
        if number != SYS_IOCTL || (b >> 8) as u8 != b'V' {
            return real!(c"syscall" as Syscall)(number, a, b, c, d, e, f);
        }
        let words = std::slice::from_raw_parts_mut(c as *mut u32, (b >> 16 & 0x3fff) / 4);
        let Err(error) = WEBCAM.lock().unwrap().answer(a as c_int, b as u8, words) else { return 0 };
        *__errno_location() = error;
        -1
    }
}
