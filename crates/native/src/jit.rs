//! Puts compiled regions in executable memory, enters them, and answers their requests.

#![expect(unsafe_code, reason = "calling generated code, and being called by it")]

use cranelift_codegen::ir::Function;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use langs_imperative::RuntimeError;
use langs_language::{Halt, Tier};

use crate::codegen::{self, CompiledLoops, Links, Region};
use crate::frame::{self, Exit};
use crate::ir::{Service, SiteId, Statement};
use crate::runtime::Runtime;
use crate::trap::{Cause, Trap};

/// One run's compiler and the code that it made. It starts up on first use.
#[derive(Default)]
pub(crate) struct Jit {
    has_started: bool,
    has_run_code: bool,
    /// The module and the address of its gateway. After starting, `None` means that
    /// the processor is not supported or the system gives no executable memory.
    backend: Option<(Box<JITModule>, usize)>,
    loops: CompiledLoops,
}

pub(crate) struct Compiled<'a> {
    region: Region<'a>,
    address: *const u8,
}

/// What [`answer`] works with while machine code runs.
struct Server<'r, 'a, 'h> {
    runtime: &'r mut Runtime<'a, 'h>,
    failure: Option<(SiteId, Cause)>,
}

impl Jit {
    pub(crate) fn compile<'a>(
        &mut self,
        region: Region<'a>,
        runtime: &mut Runtime<'a, '_>,
    ) -> Option<Compiled<'a>> {
        if !self.has_started {
            self.has_started = true;
            self.backend = Self::start();
        }
        let (module, gateway) = self.backend.as_mut()?;
        let links = Links {
            gateway: *gateway,
            alarm: runtime.budget.alarm().word().as_ptr().expose_provenance(),
            counts_steps: runtime.budget.steps_left().is_some(),
            loops: &self.loops,
        };
        let function = codegen::translate(&region, runtime.program, links, module.target_config());
        let address = install(module, function)?;
        self.loops.note(&region, address);
        Some(Compiled { region, address })
    }

    /// Runs a region. It must come from this compiler, for this runtime.
    pub(crate) fn enter(
        &mut self,
        compiled: &Compiled,
        runtime: &mut Runtime,
        frame: &mut [i64],
    ) -> Result<(), Box<Trap>> {
        assert_eq!(frame.len(), frame::size(runtime.program));
        for &register in &compiled.region.registers {
            runtime.lend(register, frame);
        }
        runtime.lend_grid(frame);
        let mut server = Server { runtime, failure: None };
        frame[frame::SERVER] = std::ptr::from_mut(&mut server).expose_provenance() as i64;
        // SAFETY: `install` made this address from a function with this signature, and `self` keeps
        // it mapped. The code touches only this frame, the tapes and the rectangles just lent, and the alarm.
        // The inner loops that it calls are mapped by `self` too, and use no tape that it does not.
        let exit = unsafe {
            std::mem::transmute::<*const u8, extern "C" fn(*mut i64) -> usize>(compiled.address)(
                frame.as_mut_ptr(),
            )
        };

        let Server { runtime, failure } = server;
        if !self.has_run_code {
            self.has_run_code = true;
            runtime.console.note_tier(Tier::MachineCode);
        }
        let site = frame[frame::SITE] as SiteId;
        let halted = |halt| {
            Cause::Error(RuntimeError::Halted { span: runtime.program.sites[site].span, halt })
        };
        let (site, cause) = match (Exit::ALL[exit], failure) {
            (_, Some(failure)) => failure,
            (Exit::Check, _) => {
                (site, Cause::Check([frame[frame::EXCHANGE], frame[frame::EXCHANGE + 1]]))
            }
            (Exit::Alarm, _) => {
                (site, halted(runtime.budget.poll().err().unwrap_or(Halt::Interrupted)))
            }
            (Exit::OutOfSteps, _) => {
                (site, halted(Halt::Steps(runtime.budget.steps_left().unwrap_or(0))))
            }
            (Exit::Done | Exit::Request, _) => {
                for &register in &compiled.region.registers {
                    runtime.take_back(register, frame);
                }
                return Ok(());
            }
        };
        Err(Box::new(Trap {
            site,
            cause,
            watched: [frame[frame::WATCHED], frame[frame::WATCHED + 1]],
        }))
    }

    fn start() -> Option<(Box<JITModule>, usize)> {
        let mut flags = settings::builder();
        let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
        for (name, value) in
            [("opt_level", "speed"), ("enable_verifier", verifies), ("unwind_info", "false")]
        {
            flags.set(name, value).ok()?;
        }
        if cfg!(windows) {
            // Windows grows a stack one page at a time, so a large frame must touch each in turn.
            flags.enable("enable_probestack").ok()?;
            flags.set("probestack_strategy", "inline").ok()?;
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        if isa.pointer_bits() != 64 {
            return None;
        }
        let mut module =
            Box::new(JITModule::new(JITBuilder::with_isa(isa, default_libcall_names())));
        let gateway = codegen::gateway(answer as *const () as usize, module.target_config());
        let gateway = install(&mut module, gateway)?.expose_provenance();
        Some((module, gateway))
    }
}

impl Drop for Jit {
    fn drop(&mut self) {
        if let Some((module, _)) = self.backend.take() {
            // SAFETY: the code runs only inside `enter`, which borrows `self`.
            unsafe { module.free_memory() };
        }
    }
}

fn install(module: &mut JITModule, function: Function) -> Option<*const u8> {
    let id = module.declare_anonymous_function(&function.signature).ok()?;
    let defined =
        module.define_function(id, &mut cranelift_codegen::Context::for_function(function));
    debug_assert!(
        !matches!(defined, Err(cranelift_module::ModuleError::Compilation(_))),
        "{defined:?}"
    );
    defined.ok()?;
    module.finalize_definitions().ok()?;
    Some(module.get_finalized_function(id))
}

/// Does for machine code what it cannot do itself: a call, a sweep, or a window that wraps.
///
/// # Safety
///
/// `frame` is the one that [`Jit::enter`] passed, and `statement` is in the running program.
unsafe extern "C" fn answer(frame: *mut i64, statement: *const Statement) {
    // SAFETY: `enter` put its live server's address in the frame, checked the frame's
    // size, and uses neither until the code that is now waiting on us returns.
    let (server, frame, statement) = unsafe {
        let server = &mut *std::ptr::with_exposed_provenance_mut::<Server>(
            *frame.add(frame::SERVER) as usize,
        );
        let size = frame::size(server.runtime.program);
        (server, std::slice::from_raw_parts_mut(frame, size), &*statement)
    };
    server.failure = respond(server.runtime, frame, statement).err();
    frame[frame::FAILED] = i64::from(server.failure.is_some());
}

fn respond(
    runtime: &mut Runtime,
    frame: &mut [i64],
    statement: &Statement,
) -> Result<(), (SiteId, Cause)> {
    match statement {
        Statement::Window(window) => {
            runtime.take_back(window.tape, frame);
            runtime.rotate_storage_to_fit(window);
            runtime
                .apply(window, &mut frame[frame::STEPS])
                .map_err(|(site, error)| (site, error.into()))?;
            runtime.lend(window.tape, frame);
            Ok(())
        }
        Statement::Tape(tape, change) => {
            runtime.take_back(*tape, frame);
            let operands = std::array::from_fn(|index| frame[frame::EXCHANGE + index]);
            runtime
                .change_tape(*tape, change, operands)
                .map_err(|(site, error)| (site, error.into()))?;
            runtime.lend(*tape, frame);
            Ok(())
        }
        Statement::Call(call) => {
            for register in call.service.registers() {
                runtime.take_back(register, frame);
            }
            let arguments = std::array::from_fn(|index| frame[frame::EXCHANGE + index]);
            let results =
                runtime.serve(&call.service, arguments, runtime.program.sites[call.site].span);
            frame[frame::EXCHANGE..][..2]
                .copy_from_slice(&results.map_err(|error| (call.site, error))?);
            for register in call.service.registers() {
                runtime.lend(register, frame);
            }
            if let Service::Drop(_) | Service::Collect(_) = call.service {
                runtime.lend_grid(frame);
            }
            Ok(())
        }
        _ => Ok(()),
    }
}
