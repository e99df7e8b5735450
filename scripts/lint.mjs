export async function lint(){}; export function format(){}
