//! Function pointers, whose signatures are usually generic over lifetimes.

use nanbox_core::{NanBox, Payload};

struct Vm(i32);

type Native = fn(&mut Vm, &[PackedValue]) -> PackedValue;
type Fallible<T> = for<'a> fn(&'a Vm, &str) -> Result<&'a T, String>;

#[derive(Payload, Clone, Copy)]
struct Builtin(Native);

#[derive(NanBox, Clone, Copy)]
#[nanbox(copy)]
enum Value {
    Float(f64),
    Int(i32),
    Plain(fn(i32) -> i32),
    Spelled(fn(&mut Vm, &[PackedValue]) -> PackedValue),
    OnEnums(fn(&[Self]) -> Self),
    Aliased(Native),
    Borrowing(Fallible<i32>),
    Optional(Option<Native>),
    Wrapped(Builtin),
    Foreign(extern "C" fn(i32) -> i32),
    SpelledForeign(extern "C" fn(&Vm) -> i32),
    SpelledUnsafe(unsafe extern "C" fn(&Vm) -> i32),
    Diverging(fn(&str) -> !),
}

fn sum(vm: &mut Vm, arguments: &[PackedValue]) -> PackedValue {
    vm.0 += arguments.iter().filter_map(PackedValue::as_int).sum::<i32>();
    PackedValue::Int(vm.0)
}

extern "C" fn read(vm: &Vm) -> i32 {
    vm.0
}

#[test]
fn natives_are_called_however_they_are_spelled() {
    let natives = [
        PackedValue::Spelled(sum),
        PackedValue::Aliased(sum),
        PackedValue::Optional(Some(sum)),
        PackedValue::Wrapped(Builtin(sum)),
    ];
    let mut vm = Vm(0);
    let results = natives.map(|native| match PackedValue::pack(native.unpack()).view() {
        ValueRef::Spelled(f)
        | ValueRef::Aliased(f)
        | ValueRef::Optional(Some(f))
        | ValueRef::Wrapped(Builtin(f)) => f(&mut vm, &[PackedValue::Int(1), PackedValue::Int(2)]).as_int(),
        _ => None,
    });
    assert_eq!(results, [3, 6, 9, 12].map(Some));
    assert!(PackedValue::Optional(None).as_optional().unwrap().is_none());
}

#[test]
fn closures_coerce_and_results_may_borrow() {
    assert_eq!(PackedValue::Plain(|int| -int).as_plain().unwrap()(4), -4);
    let first = PackedValue::OnEnums(|values| values[0]).as_on_enums().unwrap();
    assert!(matches!(first(&[Value::Int(1)]), Value::Int(1)));
    let field = PackedValue::Borrowing(|vm, _| Ok(&vm.0)).as_borrowing().unwrap();
    assert_eq!(field(&Vm(3), "name"), Ok(&3));
    let fail = PackedValue::Diverging(|message| panic!("{message}")).as_diverging().unwrap();
    assert_eq!(nanbox_tests::probes::panic_message(|| fail("stop")), "stop");
}

#[test]
fn foreign_functions_keep_their_abi() {
    extern "C" fn double(int: i32) -> i32 {
        2 * int
    }
    assert_eq!(PackedValue::Foreign(double).as_foreign().unwrap()(4), 8);
    assert_eq!(PackedValue::SpelledForeign(read).as_spelled_foreign().unwrap()(&Vm(5)), 5);
    let function = PackedValue::SpelledUnsafe(read).as_spelled_unsafe().unwrap();
    // SAFETY: the function is `read`, which is safe.
    assert_eq!(unsafe { function(&Vm(6)) }, 6);
}

#[test]
fn a_function_cannot_be_forged() {
    assert!(PackedValue::try_from_bits(PackedValue::Aliased(sum).to_bits()).is_none());
}

#[test]
fn an_alias_may_mention_the_enums_lifetime() {
    type Callback<'a> = fn(&mut Vm, &[PackedScoped<'a>]) -> PackedScoped<'a>;
    #[derive(NanBox, Clone)]
    #[nanbox(encoding = tagged)]
    enum Scoped<'a> {
        Text(&'a String),
        #[nanbox(bits = 56)]
        Callback(Callback<'a>),
    }
    let text = String::from("text");
    let callback = PackedScoped::Callback(|_, arguments| arguments[0].clone());
    let result = callback.as_callback().unwrap()(&mut Vm(0), &[PackedScoped::Text(&text)]);
    assert_eq!(result.as_text(), Some(&text));
}
