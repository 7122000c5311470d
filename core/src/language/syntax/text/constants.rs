//! The constants of C's headers, as on 64-bit Linux.

/// Each name, and then its value.
const CONSTANTS: &str = "INT_MAX 2147483647 INT_MIN -2147483648 UINT_MAX 4294967295 \
    LONG_MAX 9223372036854775807 LONG_MIN -9223372036854775808 ULONG_MAX 18446744073709551615 \
    LLONG_MAX 9223372036854775807 LLONG_MIN -9223372036854775808 ULLONG_MAX 18446744073709551615 \
    SHRT_MAX 32767 SHRT_MIN -32768 USHRT_MAX 65535 SCHAR_MAX 127 SCHAR_MIN -128 UCHAR_MAX 255 \
    CHAR_MAX 127 CHAR_MIN -128 CHAR_BIT 8 INT8_MAX 127 INT8_MIN -128 UINT8_MAX 255 \
    INT16_MAX 32767 INT16_MIN -32768 UINT16_MAX 65535 \
    INT32_MAX 2147483647 INT32_MIN -2147483648 UINT32_MAX 4294967295 \
    INT64_MAX 9223372036854775807 INT64_MIN -9223372036854775808 UINT64_MAX 18446744073709551615 \
    RAND_MAX 2147483647 EXIT_SUCCESS 0 EXIT_FAILURE 1";

/// The value that C's headers give a name.
pub(in crate::language::syntax) fn c_constant(name: &str) -> Option<&'static str> {
    // Every name in a text is looked up, and most are ruled out by their shape.
    if !name.contains('_') || !name.starts_with(|c: char| c.is_ascii_uppercase()) {
        return None;
    }
    CONSTANTS.split(' ').skip_while(|word| *word != name).nth(1)
}
