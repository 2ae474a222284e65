//! The tapes, the grid and the console, and the services that work on them.

use langs_diagnostics::Span;
use langs_imperative::{Console, OutOfMemory, RuntimeError, Tape};
use langs_language::{Budget, Halt};

use crate::frame;
use crate::grid::{FastGrid, Refusal};
use crate::ir::window::Window;
use crate::ir::{Program, Register, Service, SiteId, TapeChange};
use crate::trap::Cause;

/// A new tape takes over the memory of the old one in its register, if both have the same size
/// and it is at most this. For a longer one it is quicker to ask the system for zeros.
const LONGEST_REUSED: usize = 1 << 16;

pub(crate) struct Runtime<'a, 'h> {
    pub(crate) program: &'a Program,
    pub(crate) budget: &'a Budget,
    pub(crate) tapes: Vec<Tape>,
    /// For each tape, how many windows have wrapped round the end of its storage since
    /// the storage was last rotated.
    wrap_counts: Vec<usize>,
    grid: FastGrid,
    pub(crate) console: Console<'h>,
}

impl<'a, 'h> Runtime<'a, 'h> {
    pub(crate) fn new(program: &'a Program, console: Console<'h>, budget: &'a Budget) -> Self {
        let tapes = (0..program.registers).map(|_| Tape::default()).collect();
        let wrap_counts = vec![0; program.registers];
        let grid = FastGrid::new(program.grid_limit.unwrap_or(usize::MAX));
        Self { program, budget, tapes, wrap_counts, grid, console }
    }

    pub(crate) fn serve(
        &mut self,
        service: &Service,
        [first, second, third]: [i64; 3],
        span: Span,
    ) -> Result<[i64; 2], Cause> {
        self.budget.poll().map_err(RuntimeError::halted(span))?;
        let no_memory = |OutOfMemory| RuntimeError::OutOfMemory { span };
        match *service {
            Service::Write(ty, ends_line) => {
                self.console.write(ty.value(first), ends_line, span)?
            }
            Service::WriteByte => self.console.write_bytes(&[first as u8], span)?,
            Service::Read(ty, ref name) => return Ok([self.console.read(ty, name, span)?, 0]),
            Service::ReadByte => return Ok([self.console.read_byte(span)?, 0]),
            Service::NewTape(to)
                if self.tapes[to.0].size() == first as usize
                    && first as usize <= LONGEST_REUSED =>
            {
                self.tapes[to.0].storage_mut().fill(0)
            }
            Service::NewTape(to) => {
                self.tapes[to.0] = Tape::new(first as usize).map_err(no_memory)?
            }
            Service::CopyTape(to, from) => {
                self.tapes[to.0] = self.tapes[from.0].try_clone().map_err(no_memory)?
            }
            Service::MoveTape(to, from) => {
                self.tapes[to.0] = std::mem::take(&mut self.tapes[from.0])
            }
            Service::Append(to, from) => {
                if let Ok([to, from]) = self.tapes.get_disjoint_mut([to.0, from.0]) {
                    to.append(from).map_err(no_memory)?;
                }
            }
            Service::Size(tape) => return Ok([self.tapes[tape.0].size() as i64, 0]),
            Service::SetHead(tape) => *self.tapes[tape.0].cell(0) = first,
            Service::WriteTape(tape) => self.console.write_tape(&self.tapes[tape.0], span)?,
            Service::Drop(ty) => match self.grid.set((first, second), (ty, third)) {
                Ok(()) => {}
                Err(Refusal::OverLimit) => return Err(Cause::GridFull),
                Err(Refusal::OutOfMemory) => return Err(no_memory(OutOfMemory).into()),
            },
            Service::Collect(_) => {
                return Ok(self
                    .grid
                    .get((first, second))
                    .map_or([0, 0], |(ty, word)| [word, ty as i64]));
            }
        }
        Ok([0, 0])
    }

    /// Pays for passes of the loop at `site` from the frame's count, and polls.
    #[inline]
    pub(crate) fn spend(
        budget: &Budget,
        program: &Program,
        steps: &mut i64,
        passes: u64,
        site: SiteId,
    ) -> Result<(), RuntimeError> {
        let halted = |halt| RuntimeError::Halted { span: program.sites[site].span, halt };
        if let Some(allowed) = budget.steps_left() {
            *steps = (*steps as u64)
                .checked_sub(passes)
                .ok_or_else(|| halted(Halt::Steps(allowed)))? as i64;
        }
        budget.poll().map_err(halted)
    }

    pub(crate) fn apply(
        &mut self,
        window: &Window,
        steps: &mut i64,
    ) -> Result<(), (SiteId, RuntimeError)> {
        window.apply(&mut self.tapes[window.tape.0], |passes, site| {
            Self::spend(self.budget, self.program, steps, passes, site)
                .map_err(|error| (site, error))
        })
    }

    /// A window that wraps round the end of a tape's storage is slow. Once that has happened often
    /// enough to pay for the copy, this rotates the storage just so far that the window fits.
    pub(crate) fn rotate_storage_to_fit(&mut self, window: &Window) {
        let (tape, wraps) = (&mut self.tapes[window.tape.0], &mut self.wrap_counts[window.tape.0]);
        let (lowest, highest) = (-window.low, tape.size() as isize - 1 - window.high);
        *wraps += 1;
        if lowest <= highest && *wraps > tape.size() / 32 {
            tape.store_first_at((tape.storage().1 as isize).clamp(lowest, highest) as usize);
            *wraps = 0;
        }
    }

    /// The cell at any offset from a tape's first position.
    pub(crate) fn cell(&mut self, register: Register, offset: i64) -> &mut i64 {
        let tape = &mut self.tapes[register.0];
        tape.cell(within_one_lap(offset, tape))
    }

    /// `operands` are the values of the change's own.
    pub(crate) fn change_tape(
        &mut self,
        register: Register,
        change: &TapeChange,
        operands: [i64; TapeChange::MOST_OPERANDS],
    ) -> Result<(), (SiteId, RuntimeError)> {
        let [offset, amount, ..] = operands;
        let tape = &mut self.tapes[register.0];
        match change {
            TapeChange::Turn(_) => tape.seek(within_one_lap(offset, tape)),
            TapeChange::Add(_) => {
                let cell = self.cell(register, offset);
                *cell = cell.wrapping_add(amount);
            }
            TapeChange::Sweep { sweep, site, .. } => {
                if let Err(halt) = sweep.apply(tape, &operands, self.budget) {
                    let span = self.program.sites[*site].span;
                    return Err((*site, RuntimeError::Halted { span, halt }));
                }
            }
        }
        Ok(())
    }

    /// Tells machine code where the grid's rectangles are.
    pub(crate) fn lend_grid(&mut self, frame: &mut [i64]) {
        for (words, layout) in frame[frame::RECTANGLES..].chunks_mut(5).zip(self.grid.layouts()) {
            words.copy_from_slice(&layout);
        }
    }

    /// Tells machine code where a tape is.
    pub(crate) fn lend(&mut self, register: Register, frame: &mut [i64]) {
        let tape = &mut self.tapes[register.0];
        let first = tape.storage().1;
        let storage = tape.storage_mut().as_mut_ptr_range();
        let addresses = [storage.start.wrapping_add(first), storage.start, storage.end];
        frame[frame::register(self.program, register)..][..3]
            .copy_from_slice(&addresses.map(|address| address.expose_provenance() as i64));
    }

    /// Learns where machine code left a tape's first position.
    pub(crate) fn take_back(&mut self, register: Register, frame: &[i64]) {
        let addresses = &frame[frame::register(self.program, register)..];
        let tape = &mut self.tapes[register.0];
        tape.seek((addresses[0] - addresses[1]) as isize / 8 - tape.storage().1 as isize);
    }
}

/// An offset that names the same cell, and is shorter than the tape.
fn within_one_lap(offset: i64, tape: &Tape) -> isize {
    let size = tape.size() as i64;
    (if offset.unsigned_abs() < size as u64 { offset } else { offset % size }) as isize
}
