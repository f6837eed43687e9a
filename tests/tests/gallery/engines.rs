//! For each gallery layout: its rows, and the value that each kind of row names.

use std::ptr::{self, NonNull};
use std::rc::Rc;

use gallery::Gc;
use nanbox_core::InlineBytes;

use crate::subject::{Seen, Subject, seen, subject};

pub struct Engine {
    pub subject: Subject,
    pub rows: &'static str,
    /// Packs the value of this kind. `None` if the input is not one that the variant takes.
    pub pack: fn(&str, &Input) -> Option<Seen>,
}

/// A row's input: a number, an address or the bits of a float; or text.
#[derive(Debug, Default)]
pub struct Input {
    pub bits: u64,
    pub text: Vec<u8>,
}

impl Input {
    fn float(&self) -> f64 {
        f64::from_bits(self.bits)
    }

    fn int<T: TryFrom<i64>>(&self) -> Option<T> {
        (self.bits as i64).try_into().ok()
    }

    fn gc(&self) -> Option<Gc> {
        NonNull::new(ptr::without_provenance_mut(self.int()?))
    }

    fn six(&self) -> Option<[u8; 6]> {
        self.text.as_slice().try_into().ok()
    }

    fn short(&self) -> Option<InlineBytes> {
        InlineBytes::new(&self.text).ok()
    }
}

macro_rules! engines {
    ($input:ident; $($($module:ident)::+ as $rows:literal { $($kind:pat => $value:expr,)* })*) => {
        pub const ENGINES: &[Engine] = &[$(Engine {
            subject: subject!(gallery::$($module)::+::PackedValue),
            rows: include_str!(concat!("rows/", $rows, ".tsv")),
            pack: |kind, $input| {
                use gallery::$($module)::+::{PackedValue, Value::*};
                let value = match kind {
                    $($kind => $value,)*
                    _ => panic!("no variant for `{kind}`"),
                };
                let debug = format!("{value:?}");
                let packed = PackedValue::try_pack(value).ok()?;
                let seen = seen!(packed);
                assert_eq!(format!("{:?}", packed.unpack()), debug);
                Some(seen)
            },
        }),*];
    };
}

engines! {
    input;
    classic::sign_bit as "sign_bit" {
        "double" => Float(input.float()),
        "false" => False,
        "true" => True,
        "null" => Null,
        "int" => Int(input.int()?),
        "six" => Six(input.six()?),
        "short" => Short(input.short()?),
        "pointer" => Pointer(ptr::without_provenance(input.int()?)),
    }
    classic::second_quiet_bit as "second_quiet_bit" {
        "double" => Float(input.float()),
        "int" => Int(input.int()?),
        "null" => Null,
        "false" => Bool(false),
        "true" => Bool(true),
        "object" => Object(input.gc()?),
        "string" => String(input.gc()?),
    }
    classic::signalling_index as "signalling_index" {
        "double" => Float(input.float()),
        "nil" => Nil,
        "true" => True,
        "false" => False,
        "string" => String(input.int()?),
        "list" => List(input.int()?),
        "object" => Object(input.int()?),
    }
    classic::low_bit as "low_bit" {
        "double" => Float(input.float()),
        "heap_float" => Float(1e100),
        "object" => Object(input.gc()?),
        "string" => String(input.gc()?),
        "int" => Int(input.int()?),
        "null" => Null,
        "false" => Bool(false),
        "true" => Bool(true),
    }
    boa as "boa" {
        "double" => Float(input.float()),
        "int32" => Integer(input.int()?),
        "false" => Boolean(false),
        "true" => Boolean(true),
        "null" => Null,
        "undefined" => Undefined,
        "object" => Object(Rc::default()),
        "string" => String(Rc::default()),
        "symbol" => Symbol(Rc::default()),
        "bigint" => BigInt(Rc::default()),
    }
    charly as "charly" {
        "double" => Float(input.float()),
        "int" => Int(input.int()?),
        "false" => False,
        "true" => True,
        "null" => Null,
        "pointer" => Pointer(input.gc()?),
        "symbol" => Symbol(input.int()?),
        "istring" => ImmediateString(input.short()?),
        "pstring" => PackedString(input.six()?),
    }
    clox as "clox" {
        "double" => Number(input.float()),
        "nil" => Nil,
        "false" => Bool(false),
        "true" => Bool(true),
        "obj" => Obj(input.gc()?),
    }
    javascriptcore as "javascriptcore" {
        "double" => Double(input.float()),
        "int32" => Int32(input.int()?),
        "false" => Boolean(false),
        "true" => Boolean(true),
        "undefined" => Undefined,
        "null" => Null,
        "empty" => Empty,
        "deleted" => Deleted,
        "cell" => Cell(input.gc()?),
    }
    luajit as "luajit" {
        "double" => Float(input.float()),
        "int" => Int(input.int()?),
        "nil" => Nil,
        "false" => False,
        "true" => True,
        "lightud_raw" => LightUserdata(input.bits),
        "str" => Str(input.gc()?),
        "upval" => Upvalue(input.gc()?),
        "thread" => Thread(input.gc()?),
        "proto" => Proto(input.gc()?),
        "func" => Func(input.gc()?),
        "trace" => Trace(input.gc()?),
        "cdata" => Cdata(input.gc()?),
        "table" => Table(input.gc()?),
        "udata" => Userdata(input.gc()?),
    }
    ocaml as "ocaml" {
        "int" => Int(input.int()?),
        "block" => Block(input.gc()?),
    }
    self_tagging as "self_tagging" {
        "double" => Flonum(input.float()),
        "heap_float" => Flonum(1e100),
        "fixnum" => Fixnum(input.int()?),
        "false" => False,
        "true" => True,
        "null" => Null,
        "subtyped" => Subtyped(input.gc()?),
        "pair" => Pair(input.gc()?),
    }
    sink as "sink" {
        "double" => Number(input.float()),
        "nil" => Nil,
        "str" => Str(input.int()?),
        "list" => List(input.int()?),
    }
    spidermonkey as "spidermonkey" {
        "double" => Double(input.float()),
        "int32" => Int32(input.int()?),
        "false" => Boolean(false),
        "true" => Boolean(true),
        "undefined" => Undefined,
        "null" => Null,
        "magic" => Magic(input.int()?),
        "string" => String(input.gc()?),
        "symbol" => Symbol(input.gc()?),
        "private_gcthing" => PrivateGcThing(input.gc()?),
        "bigint" => BigInt(input.gc()?),
        "object" => Object(input.gc()?),
    }
    v8 as "v8" {
        "smi" => Smi(input.int()?),
        "strong" => Strong(input.gc()?),
        "weak" => Weak(input.gc()?),
    }
}
