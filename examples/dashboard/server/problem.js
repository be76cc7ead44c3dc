/** Something that the user can put right. Its message says how, and is shown without a stack. */
export class Problem extends Error {
  /**
   * @param {string} message
   * @param {number} status for HTTP
   */
  constructor(message, status = 400) {
    super(message);
    this.status = status;
  }
}
