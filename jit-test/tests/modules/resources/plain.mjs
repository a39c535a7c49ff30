export let value = 1;
export const set = (next) => { value = next; };
export default 'plain';
