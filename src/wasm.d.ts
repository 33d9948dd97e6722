/** The build embeds the compiled core under this name. */
declare module 'core.wasm' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
