using System.Text.RegularExpressions;

namespace Mottle.Export;

/// <summary>What C and C++ keep beyond <see cref="ReservedWords"/>. Other targets may go on using these names.</summary>
internal static class ReservedInC
{
    /// <summary>Operators in words, types, and macros that compilers or Windows define in lower case.</summary>
    private static readonly Regex Keywords = new("""
        \A( and | or | xor | compl | bitand | bitor | (and|or|xor|not)_eq | typeof_unqual | errno | math_errhandling | linux | unix | i386 | near | far
        | (s?size|ptrdiff|w?char\d*|float|double|locale|max_align|u?int(_least\d+|_fast\d+|ptr|max))_t
        )\z
        """, RegexOptions.IgnorePatternWhitespace);

    /// <summary>The functions of the headers that the export includes, those that a compiler knows or a program links to, and macros.</summary>
    private static readonly Regex Library = new("""
        \A(
          ( a?(sin|cos|tan)h? | atan2 | sincos | exp(2|10|m1)? | log(2|10|1p|b)? | pow | sqrt | cbrt | hypot | erfc? | [lt]?gamma | [jy][01n]
          | ceil | floor | trunc | l{0,2}(round|rint) | nearbyint | fabs | fdim | fma | fmax | fmin | fmod | modf | frexp | ldexp | ilogb
          | scalb(l?n)? | remainder | remquo | drem | copysign | nan | next(after|toward|up|down) | significand | finite | canonicalize
          | f(add|sub|mul|div) | c(abs|arg|onj|proj|real|imag|exp|log|pow|sqrt|sin|cos|tan) )[fl]?
        | is(finite|inf|nan|normal|zero|greater|less|unordered|alnum|alpha|ascii|blank|digit|lower|upper|print|space) | fpclassify | sign(bit|gam)
        | mem(chr|cmp|cpy|ccpy|pcpy|move|set|mem|frob) | str(n?(cat|cmp|cpy|len|dup|casecmp)|r?chr|c?spn|coll|error|pbrk|str|tok|xfrm|sep|fry|to[dfl])
        | b(cmp|copy|zero|search) | r?index | ffsl{0,2} | basename | l{0,2}(abs|div) | s?rand(om)? | [ejlmnd]rand48 | (m|c|re)alloc | alloca | free
        | abort | exit | atexit | system | getenv | qsort | ato[fil] | to(lower|upper) | time | clock | signal | raise | assert | offsetof
        | v?(f|s|sn)?(print|scan)f | f?put[cs] | f?get[cs] | (put|get)char | f?(open|close|read|write) | remove | rename | std(in|out|err)
        | sleep | pause | pipe | fork | wait | kill | link | stat | sync | access | alarm | error | NULL | NAN | INFINITY | EOF
        | (M|FP|FLT|DBL|LDBL|HUGE|MATH|SIZE|PTRDIFF|WCHAR|U?INT\w*)_[A-Z0-9_]+
        )\z
        """, RegexOptions.IgnorePatternWhitespace);

    /// <summary>Whether no variable can have this name.</summary>
    public static bool IsKeyword(string name) => Keywords.IsMatch(name);

    /// <summary>Whether no function can.</summary>
    public static bool IsGlobal(string name) => IsKeyword(name) || Library.IsMatch(name);
}
