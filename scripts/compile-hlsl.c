// The Windows half of scripts/compile-hlsl: calls FXC or DXC on each file. It declares what it needs, so it builds with no SDK.

typedef unsigned long long size;
typedef unsigned short wide;
typedef struct { unsigned a; unsigned short b, c; unsigned char d[8]; } Guid;
typedef struct { const void *bytes; size length; unsigned encoding; } Buffer;

// A COM object. Its methods are called by their places in its table.
typedef struct { void **methods; } *Object;
#define CALL(result, object, place, ...) ((result (*)())(object)->methods[place])(object, ##__VA_ARGS__)

void *LoadLibraryA(const char *), *GetProcAddress(void *, const char *);
void *fopen(const char *, const char *), *malloc(size), exit(int);
size fread(void *, size, size, void *), fwrite(const void *, size, size, void *);
int fclose(void *), printf(const char *, ...), sprintf(char *, const char *, ...), strcmp(const char *, const char *);
int __getmainargs(int *, char ***, char ***, int, int *);

enum { LongestSource = 1 << 26, Release = 2, BlobBytes = 3, BlobLength = 4 };

static const char *profile = "ps_5_0", *entry = "main", *edition = "2021", *level = "3";

static void *need(void *found, const char *name) {
    if (!found) {
        printf("cannot open %s\n", name);
        exit(2);
    }
    return found;
}

static void *import(const char *library, const char *name) { return need(GetProcAddress(need(LoadLibraryA(library), library), name), name); }

static Buffer contents(Object blob) { return blob ? (Buffer){ CALL(void *, blob, BlobBytes), CALL(size, blob, BlobLength), 0 } : (Buffer){ "", 0, 0 }; }

static void save(const char *path, const char *ending, Object blob) {
    static char name[4096];
    sprintf(name, "%.4000s%s", path, ending);
    Buffer text = contents(blob);
    while (text.length && !((const char *)text.bytes)[text.length - 1]) text.length--;
    void *file = need(fopen(name, "wb"), name);
    fwrite(text.bytes, 1, text.length, file);
    fclose(file);
}

static void fxc(const char *path, Buffer source, Object *listing, Object *messages) {
    enum { SkipOptimisation = 1 << 2, Optimise3 = 1 << 15, HexLiterals = 0x80 };
    void *const includeFiles = (void *)1;
    int (*compile)() = import("fxc.dll", "D3DCompile"), (*disassemble)() = import("fxc.dll", "D3DDisassemble");
    Object code = 0;
    if (compile(source.bytes, source.length, path, (void *)0, includeFiles, entry, profile, level[0] == '0' ? SkipOptimisation : Optimise3, 0, &code, messages) >= 0) {
        disassemble(contents(code).bytes, contents(code).length, HexLiterals, (void *)0, listing);
    }
}

static wide *widen(const char *text) {
    wide *result = malloc(8192);
    for (int i = 0; i < 4096 && (result[i] = (unsigned char)text[i]); i++) {}
    return result;
}

static void dxc(const char *path, Buffer source, Object *listing, Object *messages) {
    enum { Compile = 3, Disassemble = 4, GetStatus = 3, GetResult = 4, GetErrors = 5, CreateIncludeHandler = 9 };
    static const Guid compilerClass = { 0x73E22D93, 0xE6CE, 0x47F3, { 0xB5, 0xBF, 0xF0, 0x66, 0x4F, 0x39, 0xC1, 0xB0 } },
        compiler3 = { 0x228B4687, 0x5A6A, 0x4730, { 0x90, 0x0C, 0x97, 0x02, 0xB2, 0x20, 0x3F, 0x54 } },
        utilsClass = { 0x6245D6AF, 0x66E0, 0x48FD, { 0x80, 0xB4, 0x4D, 0x27, 0x17, 0x96, 0x74, 0x8C } },
        utilsInterface = { 0x4605C4CB, 0x2019, 0x492A, { 0xAD, 0xA4, 0x65, 0xF2, 0x0B, 0xB7, 0xD6, 0x7F } },
        operationResult = { 0xCEDB484A, 0xD4E9, 0x445A, { 0xB9, 0x91, 0xCA, 0x21, 0xCA, 0x15, 0x7D, 0xC2 } };
    int (*create)() = import("dxc.dll", "DxcCreateInstance"), status = -1;
    Object compiler = 0, utils = 0, includes = 0, result = 0, code = 0;
    create(&compilerClass, &compiler3, &compiler);
    create(&utilsClass, &utilsInterface, &utils);
    CALL(int, (Object)need(utils, "DXC's utilities"), CreateIncludeHandler, &includes);

    // DXC starts at shader model 6.
    wide *target = widen(profile);
    if (target[3] < '6') target[3] = '6', target[5] = '0';
    wide *arguments[] = { widen(path), L"-T", target, L"-E", widen(entry), L"-HV", widen(edition) };
    CALL(int, (Object)need(compiler, "DXC"), Compile, &source, arguments, 7, includes, &operationResult, &result);
    CALL(int, (Object)need(result, "DXC's result"), GetStatus, &status);
    CALL(int, result, GetErrors, messages);
    if (status >= 0) {
        CALL(int, result, GetResult, &code);
        Buffer binary = contents(code);
        CALL(int, compiler, Disassemble, &binary, &operationResult, &result);
        CALL(int, result, GetResult, listing);
    }
    CALL(int, compiler, Release);
}

void start(void) {
    int count, mode = 0, failed = 0, useDxc = 0;
    char **words, **environment, *text = malloc(LongestSource);
    __getmainargs(&count, &words, &environment, 0, &mode);
    for (int i = 1; i < count; i++) {
        const char *word = words[i];
        const char **option = !strcmp(word, "-T") ? &profile : !strcmp(word, "-E") ? &entry : !strcmp(word, "-HV") ? &edition
            : !strcmp(word, "-O") ? &level : 0;
        if (option && i + 1 < count) {
            *option = words[++i];
        } else if (!strcmp(word, "fxc") || !strcmp(word, "dxc")) {
            useDxc = word[0] == 'd';
        } else {
            void *file = need(fopen(word, "rb"), word);
            Buffer source = { text, fread(text, 1, LongestSource, file), 65001 };
            fclose(file);
            Object listing = 0, messages = 0;
            (useDxc ? dxc : fxc)(word, source, &listing, &messages);
            save(word, useDxc ? ".dxc" : ".fxc", listing);
            save(word, useDxc ? ".dxc.log" : ".fxc.log", messages);
            Buffer said = contents(messages);
            printf("%.*s", (int)said.length, said.bytes);
            failed |= !listing || said.length > 1;
        }
    }
    exit(failed);
}
