/** Turns the codes of the file system and of SQLite into a cause and a remedy. */
import { InputError } from "../model/errors";

export const READ_ONLY = "the file is read-only. Save a copy in a folder of your own to change it.";
export const DAMAGED = "the project is damaged or incomplete. Use another copy of it.";
export const IN_USE = "another program is using the file. Close it there and try again.";
export const CHANGED_ELSEWHERE =
  "another program has changed this project. Look at it as it is now and try again.";
export const NOT_A_PROJECT = "this is not a Spanwise project.";

const EXPLANATIONS: readonly [RegExp, string][] = [
  [/^(ENOENT|ENOTDIR)$/, "there is no such file or folder."],
  [/^EISDIR$/, "this is a folder, not a file."],
  [/^EEXIST$/, "a file of this name already exists."],
  [/^ENAMETOOLONG$/, "the name is too long."],
  [
    /^(EACCES|EPERM)$/,
    "access was refused. Close any program that has the file open, or use another folder.",
  ],
  [/^EROFS$/, "the disk is read-only. Use another folder."],
  [/^(EBUSY|SQLITE_BUSY|SQLITE_LOCKED)/, IN_USE],
  [
    /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/,
    "the disk is full, so nothing was changed. Free some space and try again.",
  ],
  [
    /^SQLITE_READONLY_DBMOVED$/,
    "the file was moved or deleted while open. Close the project and open it again.",
  ],
  [
    /^SQLITE_READONLY_DIRECTORY$/,
    "its folder is read-only. Save a copy in a folder of your own to change it.",
  ],
  [/^SQLITE_READONLY/, READ_ONLY],
  [/^SQLITE_CORRUPT/, DAMAGED],
  [/^SQLITE_NOTADB$/, NOT_A_PROJECT],
  [/^SQLITE_CANTOPEN/, "the file cannot be opened. Check that you may use it and its folder."],
  [
    /^SQLITE_IOERR_WRITE$/,
    "the disk is full or out of reach, so nothing was changed. Check it and try again.",
  ],
  [/^(EIO|SQLITE_IOERR)/, "the disk reported an error. Check that it is connected and not full."],
];

/** The statements are fixed and their values are checked first, so these come from a changed schema or index. */
const MISFIT_CODES = /^SQLITE_(ERROR|MISMATCH|CONSTRAINT_(?!TRIGGER))/;

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function fileError(path: string, message: string): InputError {
  return new InputError([{ place: path, message }]);
}

/** An `InputError` naming the file, or the same error if it is not about the file. */
export function explainFileError(path: string, error: unknown): unknown {
  if (error instanceof Error && MISFIT_CODES.test(errorCode(error)))
    return fileError(path, `${DAMAGED} (SQLite says: ${error.message})`);
  const explanation = EXPLANATIONS.find(([codes]) => codes.test(errorCode(error)));
  return explanation ? fileError(path, explanation[1]) : error;
}

/** For an error while reading a project: whatever is not about the disk or a lock is about its contents. */
export function explainDamage(path: string, error: unknown): unknown {
  if (error instanceof InputError)
    return new InputError([{ place: path, message: DAMAGED }, ...error.problems]);
  const explained = explainFileError(path, error);
  return explained === error ? fileError(path, DAMAGED) : explained;
}
