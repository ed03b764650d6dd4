/** The folder of outside data that the reference tests read. */
export const data = process.env.SPANWISE_DATA;
if (!data) throw new Error("Set SPANWISE_DATA to the folder of reference data.");
