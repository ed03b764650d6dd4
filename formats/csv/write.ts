// It lives in the model because studies write CSV files of their own.
export { BYTE_ORDER_MARK, FORMULA_START, writeCsv } from "../../model/csv";
