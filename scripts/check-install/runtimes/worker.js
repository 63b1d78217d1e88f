import { askedOfShop } from './query.js';

// `workerd test` calls this handler, and opens no socket.
export default {
  async test() {
    console.log(await askedOfShop());
  },
};
